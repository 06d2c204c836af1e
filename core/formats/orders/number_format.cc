#include "core/formats/orders/number_format.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

using FormatTokens = std::span<const NumberFormat::Token>;

bool IsPlaceholder(const NumberFormat::Token& token) {
  return token.code == '0' || token.code == '#' || token.code == '?';
}

// A spreadsheet keeps 15 digits, which hides a formula's rounding.
std::string ShowGeneral(double number) {
  if (number < 1e15 || number >= 1e30) return absl::StrFormat("%.15g", number);
  std::string digits = absl::StrFormat("%.14e", number);
  const int exponent = ParseNumber(digits.substr(17)).value_or(0);
  digits.erase(16).erase(1, 1).resize(exponent + 1, '0');
  return digits;
}

// Digits fill the placeholders from the right, and the first takes all that are left.
std::string ShowWhole(FormatTokens tokens, std::string digits) {
  if (digits == "0") digits.clear();
  const size_t first = std::ranges::find_if(tokens, IsPlaceholder) - tokens.begin();
  std::string shown = first == tokens.size() ? digits : "";
  for (size_t i = tokens.size(); i-- > 0;) {
    if (!IsPlaceholder(tokens[i])) {
      if (tokens[i].code != ',') shown.insert(0, tokens[i].text);
    } else if (!digits.empty()) {
      const size_t kept = i == first ? 0 : digits.size() - 1;
      shown.insert(0, digits, kept);
      digits.erase(kept);
    } else if (tokens[i].code == '0') {
      shown.insert(0, 1, '0');
    }
  }
  return shown;
}

std::string TextAfterDigits(FormatTokens tokens) {
  std::string text;
  for (const NumberFormat::Token& token : tokens) {
    if (token.code == 0 && (token.text.empty() || !IsDigit(token.text[0]))) {
      text += token.text;
    } else {
      text.clear();
    }
  }
  return text;
}

// Shops use fractions for inches, so the denominator is a power of two where one is exact.
std::string ShowFraction(FormatTokens tokens, double number) {
  double denominator = 64;
  double numerator = (number - std::floor(number)) * denominator;
  if (numerator == 0 || numerator != std::floor(numerator))
    return ShowGeneral(number) + TextAfterDigits(tokens);
  while (std::fmod(numerator, 2) == 0) {
    numerator /= 2;
    denominator /= 2;
  }
  return absl::StrFormat("%s%g/%g%s", number >= 1 ? ShowGeneral(std::floor(number)) + " " : "",
                         numerator, denominator, TextAfterDigits(tokens));
}

std::string ShowNumber(FormatTokens tokens, double number) {
  const auto position = [&](char code) -> size_t {
    return std::ranges::find(tokens, code, &NumberFormat::Token::code) - tokens.begin();
  };
  if (position('g') < tokens.size() || std::ranges::none_of(tokens, IsPlaceholder)) {
    std::string shown;
    for (const auto& token : tokens) shown += token.code == 'g' ? ShowGeneral(number) : token.text;
    return shown;
  }
  if (position('/') < tokens.size()) return ShowFraction(tokens, number);
  if (position('e') < tokens.size()) return ShowGeneral(number) + TextAfterDigits(tokens);
  if (position('%') < tokens.size()) number *= 100;
  // Each comma after the last digit divides by a thousand.
  const auto last = std::find_if(tokens.rbegin(), tokens.rend(), IsPlaceholder);
  for (auto token = last.base(); token != tokens.end() && token->code == ','; ++token)
    number /= 1000;
  const size_t point = position('.');
  const int decimals = std::ranges::count_if(tokens.subspan(point), IsPlaceholder);
  const double scaled = std::round(number * std::pow(10, decimals) * (1 + 2e-16));
  if (decimals > 15 || !(scaled < 1e30)) return ShowGeneral(number) + TextAfterDigits(tokens);
  std::string digits = ShowGeneral(scaled);
  digits.insert(0, std::max<int>(0, decimals + 1 - digits.size()), '0');
  size_t next = digits.size() - decimals;
  std::string shown = ShowWhole(tokens.first(point), digits.substr(0, next));
  for (const NumberFormat::Token& token : tokens.subspan(point)) {
    if (!IsPlaceholder(token)) {
      if (token.code != ',') shown += token.text;
      continue;
    }
    if (token.code == '0' || digits.find_first_not_of('0', next) != std::string::npos)
      shown += digits[next];
    ++next;
  }
  return shown;
}

absl::CivilSecond TimeOfSerial(double days, bool counts_from_1904) {
  // Spreadsheets count a 29 February 1900, which never was.
  const int skipped = counts_from_1904 ? 1462 : days < 60 ? 1 : 0;
  return absl::CivilSecond(1899, 12, 30 + skipped) +
         std::llround(std::min(days, 2958465.0) * 86400);
}

std::string ShowDate(FormatTokens tokens, double days, bool counts_from_1904) {
  static constexpr const char* kMonths[] = {"January",   "February", "March",    "April",
                                            "May",       "June",     "July",     "August",
                                            "September", "October",  "November", "December"};
  static constexpr const char* kDays[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                          "Friday", "Saturday", "Sunday"};
  const absl::CivilSecond time = TimeOfSerial(days, counts_from_1904);
  const int year = static_cast<int>(time.year());
  const int month = time.month();
  const int hour = time.hour();
  std::string codes;
  for (const auto& token : tokens) {
    if (IsLetter(token.code)) codes += token.code;
  }
  std::string shown;
  size_t index = 0;
  for (const auto& [code, text] : tokens) {
    const auto figure = [&, width = text.size()](int value) {
      return absl::StrFormat("%0*d", width > 1 ? 2 : 1, value);
    };
    const auto word = [&, width = text.size()](std::string_view name) {
      return name.substr(0, width == 3 ? 3 : name.size());
    };
    const bool is_minute =
        code == 'm' && ((index > 0 && codes[index - 1] == 'h') || codes[index + 1] == 's');
    index += IsLetter(code);
    if (code == 'y') {
      shown += figure(text.size() > 2 ? year : year % 100);
    } else if (code == 'm' && text.size() > 2) {
      shown += word(kMonths[month - 1]);
    } else if (code == 'm') {
      shown += figure(is_minute ? time.minute() : month);
    } else if (code == 'd' && text.size() > 2) {
      shown += word(kDays[static_cast<int>(absl::GetWeekday(time))]);
    } else if (code == 'd') {
      shown += figure(time.day());
    } else if (code == 'h') {
      shown += figure(codes.find('a') == std::string::npos ? hour : (hour + 11) % 12 + 1);
    } else if (code == 's') {
      shown += figure(time.second());
    } else {
      shown += code != 'a' ? text : hour < 12 ? "AM" : "PM";
    }
  }
  return shown;
}

bool MeetsCondition(double number, std::string_view condition) {
  const size_t end = std::min(condition.find_first_not_of("<>="), condition.size());
  const double bound = ParseNumber(condition.substr(end)).value_or(0);
  const char relation = number < bound ? '<' : number > bound ? '>' : '=';
  return condition.substr(0, end).find(relation) != std::string_view::npos;
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) : sections_(1) {
  const std::string small = absl::AsciiStrToLower(std::string(code));
  for (size_t i = 0; i < code.size();) {
    Section& section = sections_.back();
    const std::string_view rest = std::string_view(small).substr(i);
    const char c = rest[0];
    Token token{0, std::string(1, code[i])};
    size_t length = 1;
    if (c == ';') {
      sections_.emplace_back();
      ++i;
      continue;
    }
    if (c == '"' || c == '[') {
      length = std::min(rest.find(c == '"' ? '"' : ']', 1), rest.size()) + 1;
      const std::string_view inner = code.substr(i + 1, length - 2);
      // Brackets hold a colour, a condition, or a currency as in "[$€-407]".
      token.text = c == '"'                 ? inner
                   : inner.starts_with('$') ? inner.substr(1, inner.find('-') - 1)
                                            : "";
      if (c == '[' && inner.find_first_of("<>=") == 0) section.condition = inner;
    } else if (c == '\\' || c == '_' || c == '*') {
      // The last two pad with the next character, or with its width.
      length = 2;
      while (length < rest.size() && (rest[length] & 0xC0) == 0x80) ++length;
      token.text = c == '\\' ? code.substr(i + 1, length - 1) : "";
    } else if (rest.starts_with("general") || c == '@') {
      token.code = 'g';
      length = c == '@' ? 1 : 7;
    } else if (rest.starts_with("am/pm")) {
      token.code = 'a';
      length = 5;
    } else if (std::string_view("ymdhs").find(c) != std::string_view::npos) {
      length = std::min(rest.find_first_not_of(c), rest.size());
      token = {c, std::string(length, c)};
      section.is_date = true;
    } else if (std::string_view("0#?.,%/").find(c) != std::string_view::npos ||
               rest.starts_with("e+") || rest.starts_with("e-")) {
      token.code = c;
    }
    section.tokens.push_back(std::move(token));
    i += length;
  }
}

NumberFormat NumberFormat::BuiltIn(int id) {
  if (id == 1 || id == 3 || id == 37 || id == 38) return NumberFormat("0");
  if (id == 2 || id == 4 || id == 39 || id == 40) return NumberFormat("0.00");
  if (id == 9 || id == 10) return NumberFormat(id == 9 ? "0%" : "0.00%");
  if (id == 12 || id == 13) return NumberFormat("# ?/?");
  if (id == 22) return NumberFormat("yyyy-mm-dd hh:mm");
  if (id == 18 || id == 20 || id == 32) return NumberFormat("hh:mm");
  if (id == 19 || id == 21 || id == 33 || (id >= 45 && id <= 47)) return NumberFormat("hh:mm:ss");
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return NumberFormat("yyyy-mm-dd");
  return {};
}

TableCell NumberFormat::Show(double number, bool counts_from_1904) const {
  // Without conditions, the sections are for positive numbers, negative ones and zero.
  size_t index = number == 0 && sections_.size() > 2 ? 2 : 0;
  if (!sections_.empty() && !sections_[0].condition.empty()) {
    index = 0;
    while (index + 1 < sections_.size() && !sections_[index].condition.empty() &&
           !MeetsCondition(number, sections_[index].condition)) {
      ++index;
    }
  }
  TableCell cell;
  if (index < sections_.size() && number >= 0) {
    const Section& section = sections_[index];
    cell = TableCell::Of(section.is_date ? ShowDate(section.tokens, number, counts_from_1904)
                                         : ShowNumber(section.tokens, number));
    cell.is_date = section.is_date;
    if (cell.is_date) cell.day = absl::CivilDay(TimeOfSerial(number, counts_from_1904));
    cell.indent = 0;
  }
  if (cell.text.empty()) cell.text = ShowGeneral(number);
  if (!cell.is_date) cell.number = ParseNumber(ShowGeneral(number));
  return cell;
}

}  // namespace nestd::formats
