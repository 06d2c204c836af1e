// Nests a job file. docs/integration.md has the commands.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/protobuf/encoding/protojson"

	api "nestd/nesting/v1"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	var job api.NestRequest
	must(0, protojson.Unmarshal(must(os.ReadFile(os.Args[2])), &job))
	server := must(grpc.NewClient(os.Args[1],
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(1<<30))))
	defer server.Close()

	updates := must(api.NewNestingServiceClient(server).Nest(context.Background(), &job))
	for {
		update, err := updates.Recv()
		if err == io.EOF {
			return
		}
		fmt.Printf("%v %.4f\n", must(update, err).State, update.Progress.GetNetUtilization())
	}
}
