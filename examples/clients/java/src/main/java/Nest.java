// Nests a job file. docs/integration.md has the commands.

import com.google.protobuf.util.JsonFormat;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import java.nio.file.Files;
import java.nio.file.Path;
import nesting.v1.NestingServiceGrpc;
import nesting.v1.Request.NestRequest;

public class Nest {
  public static void main(String[] args) throws Exception {
    var job = NestRequest.newBuilder();
    JsonFormat.parser().merge(Files.readString(Path.of(args[1])), job);
    var server =
        Grpc.newChannelBuilder(args[0], InsecureChannelCredentials.create())
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .build();
    try {
      var updates = NestingServiceGrpc.newBlockingStub(server).nest(job.build());
      updates.forEachRemaining(
          update ->
              System.out.printf(
                  "%s %.4f%n", update.getState(), update.getProgress().getNetUtilization()));
    } finally {
      server.shutdownNow();
    }
  }
}
