#include "server/support/tls.h"

#include <openssl/err.h>
#include <openssl/ssl.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

constexpr size_t kLargestFile = size_t{1} << 20;

absl::Status Wrong(const std::string& path, const std::string& cause) {
  ERR_clear_error();
  return absl::InvalidArgumentError(absl::StrCat(path, ": ", cause));
}

absl::Status Verify(const TlsOptions& options) {
  const std::unique_ptr<SSL_CTX, decltype(&SSL_CTX_free)> owner(SSL_CTX_new(TLS_server_method()),
                                                                SSL_CTX_free);
  SSL_CTX* const context = owner.get();
  // The default would ask for a passphrase on the terminal.
  SSL_CTX_set_default_passwd_cb(context, [](char*, int, int, void*) { return 0; });
  if (SSL_CTX_use_certificate_chain_file(context, options.certificate_file.c_str()) != 1) {
    return Wrong(options.certificate_file, "it is not a usable certificate in PEM form");
  }
  if (SSL_CTX_use_PrivateKey_file(context, options.key_file.c_str(), SSL_FILETYPE_PEM) != 1 ||
      SSL_CTX_check_private_key(context) != 1) {
    return Wrong(options.key_file, "it is not the certificate's key, in PEM form and unencrypted");
  }
  if (!options.client_ca_file.empty() &&
      SSL_CTX_load_verify_file(context, options.client_ca_file.c_str()) != 1) {
    return Wrong(options.client_ca_file, "it holds no certificate in PEM form");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::optional<TlsKeys>> LoadTlsKeys(const TlsOptions& options) {
  if (options.certificate_file.empty() || options.key_file.empty()) {
    if ((options.certificate_file + options.key_file + options.client_ca_file).empty()) {
      return std::nullopt;
    }
    return absl::InvalidArgumentError("TLS needs both --tls-cert and --tls-key");
  }
  TlsKeys keys;
  for (const auto& [path, text] : {std::pair(&options.certificate_file, &keys.certificate),
                                   std::pair(&options.key_file, &keys.key),
                                   std::pair(&options.client_ca_file, &keys.client_ca)}) {
    if (path->empty()) continue;
    absl::StatusOr<std::string> read = ReadSmallFile(*path);
    NESTD_RETURN_IF_ERROR(read.status());
    *text = *std::move(read);
  }
  NESTD_RETURN_IF_ERROR(Verify(options));
  return keys;
}

absl::StatusOr<std::string> ReadSmallFile(const std::string& path) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
  if (!file) return Wrong(path, std::generic_category().message(errno));
  std::string bytes(kLargestFile + 1, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  if (std::ferror(file.get()) != 0) return Wrong(path, std::generic_category().message(errno));
  if (bytes.size() > kLargestFile) return Wrong(path, "it is larger than 1 MiB");
  bytes.shrink_to_fit();
  return bytes;
}

}  // namespace nestd
