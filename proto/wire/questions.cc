#include "proto/wire/questions.h"

#include "core/formats/answers.h"
#include "proto/wire/error_details.h"

namespace nestd {

pb::Finding ToProto(const Finding& finding) {
  static_assert(static_cast<int>(Severity::kLoss) + 1 == pb::SEVERITY_LOSS);
  pb::Finding message;
  message.set_kind(finding.kind);
  message.set_severity(static_cast<pb::Severity>(static_cast<int>(finding.severity) + 1));
  message.set_file(finding.file);
  message.set_part_id(finding.part_id);
  message.set_line(finding.line);
  message.set_layer(finding.layer);
  if (finding.where) {
    message.mutable_where()->set_x(finding.where->x);
    message.mutable_where()->set_y(finding.where->y);
  }
  message.set_text(finding.text);
  message.set_count(finding.count);
  message.set_decided(finding.decided);
  message.set_accepted(finding.accepted);
  message.set_open(finding.open);
  for (const auto& [answer, meaning] : finding.choices) {
    pb::Choice& choice = *message.add_choices();
    choice.set_meaning(meaning);
    choice.mutable_answer()->set_file(answer.file);
    choice.mutable_answer()->set_option(answer.option);
    choice.mutable_answer()->set_value(answer.value);
  }
  return message;
}

absl::Status ConcludeOrAsk(const ImportOptions& options, Imported& imported) {
  absl::Status stop = Conclude(options, imported);
  // Any other refusal, such as of an answer for a file that is not there, stays as it is.
  if (stop.ok() || stop != formats::StopFor(imported.findings)) return stop;
  pb::OpenQuestions open;
  for (const Finding& finding : imported.findings) {
    if (finding.open) *open.add_questions() = ToProto(finding);
  }
  return WithQuestions(stop, open);
}

}  // namespace nestd
