// Nests a job file. docs/integration.md has the commands.

import { readFileSync } from "node:fs";
import { argv } from "node:process";
import { credentials, loadPackageDefinition } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const [address, jobFile, protoFolder] = argv.slice(2);
const options = { includeDirs: [protoFolder], enums: String, defaults: true };
const api = loadPackageDefinition(loadSync("nesting/v1/service.proto", options)).nesting.v1;
const server = new api.NestingService(address, credentials.createInsecure(), {
  "grpc.max_receive_message_length": -1,
});

const job = JSON.parse(readFileSync(jobFile, "utf8"));
// This library takes a duration as an object, where a job file has text.
job.options = { timeLimit: { seconds: 5 } };
for await (const update of server.nest(job)) {
  console.log(update.state, update.progress.netUtilization.toFixed(4));
}
