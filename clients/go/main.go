// An example on the plain generated stubs: it uploads edges in pieces, runs a stored job, follows its events across
// broken connections, and checks each coloring itself. Ctrl-C cancels the job, which still sends its result.
//
// Standard input holds two vertex numbers an edge, counting from 0. $COLORING_API_KEY holds the key, if any.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strconv"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "coloringgrpc/gen/coloring/v1"
)

const (
	pieceEndpoints   = 1 << 18 // Keeps a message far below gRPC's default limit of 4 MiB.
	reconnectTimeout = time.Minute
)

func main() {
	server := flag.String("server", "localhost:50051", "the gateway's host:port")
	timeLimit := flag.Duration("time-limit", 10*time.Second, "how long to search")
	flag.Parse()
	if err := run(*server, *timeLimit); err != nil {
		fmt.Fprintln(os.Stderr, "error:", status.Convert(err).Message())
		os.Exit(1)
	}
}

func run(server string, timeLimit time.Duration) error {
	graph, err := readEdges(os.Stdin)
	if err != nil {
		return err
	}
	connection, err := grpc.Dial(server, grpc.WithInsecure())
	if err != nil {
		return err
	}
	defer connection.Close()
	client := pb.NewColoringServiceClient(connection)
	ctx := context.Background()
	if key := os.Getenv("COLORING_API_KEY"); key != "" {
		ctx = metadata.AppendToOutgoingContext(ctx, "authorization", "Bearer "+key)
	}

	graphID, err := upload(ctx, client, graph)
	if err != nil {
		return err
	}
	created, err := client.CreateJob(ctx, &pb.CreateJobRequest{
		Graph:   &pb.Graph{Source: &pb.Graph_GraphId{GraphId: graphID}},
		Options: &pb.SolveOptions{TimeLimit: durationpb.New(timeLimit)},
	})
	if err != nil {
		return err
	}

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	go func() {
		<-interrupts
		signal.Stop(interrupts)
		request := &pb.CancelJobRequest{JobId: created.Job.JobId}
		if _, err := client.CancelJob(ctx, request, grpc.WaitForReady(true)); err != nil {
			fmt.Fprintln(os.Stderr, "cannot cancel:", status.Convert(err).Message())
		}
	}()

	return watch(ctx, client, created.Job.JobId, func(event *pb.Event, colors []int32) error {
		if improved := event.GetImproved(); improved != nil {
			fmt.Printf("%d colors after %v\n", improved.ColorCount, event.Elapsed.AsDuration())
			return check(graph, colors)
		}
		if finished := event.GetFinished(); finished != nil {
			if err := check(graph, colors); err != nil {
				return fmt.Errorf("%v: %w", finished.StopReason, err)
			}
			fmt.Printf("valid with %d colors (%v)\n", finished.ColorCount, finished.StopReason)
		}
		return nil
	})
}

func readEdges(input io.Reader) (*pb.EdgeList, error) {
	graph := &pb.EdgeList{}
	words := bufio.NewScanner(input)
	words.Split(bufio.ScanWords)
	for words.Scan() {
		vertex, err := strconv.ParseInt(words.Text(), 10, 32)
		if err != nil {
			return nil, fmt.Errorf("%q is not a vertex number", words.Text())
		}
		graph.Endpoints = append(graph.Endpoints, int32(vertex))
		if int32(vertex) >= graph.VertexCount {
			graph.VertexCount = int32(vertex) + 1
		}
	}
	return graph, words.Err()
}

func upload(ctx context.Context, client pb.ColoringServiceClient, graph *pb.EdgeList) (string, error) {
	stream, err := client.UploadGraph(ctx)
	if err != nil {
		return "", err
	}
	for rest, first := graph.Endpoints, true; first || len(rest) > 0; first = false {
		piece := &pb.EdgeList{VertexCount: graph.VertexCount, Endpoints: rest}
		if len(rest) > pieceEndpoints {
			piece.Endpoints = rest[:pieceEndpoints]
		}
		rest = rest[len(piece.Endpoints):]
		if stream.Send(&pb.UploadGraphRequest{Piece: &pb.UploadGraphRequest_Edges{Edges: piece}}) != nil {
			break // CloseAndRecv has the reason.
		}
	}
	uploaded, err := stream.CloseAndRecv()
	return uploaded.GetGraphId(), err
}

// watch hands each event to handle with its whole coloring, and resumes after the last one if the stream breaks.
func watch(
	ctx context.Context, client pb.ColoringServiceClient, jobID string, handle func(*pb.Event, []int32) error,
) error {
	request := &pb.WatchJobRequest{JobId: jobID}
	for lastHeard := time.Now(); ; time.Sleep(250 * time.Millisecond) {
		var colors []int32
		var response *pb.WatchJobResponse
		stream, err := client.WatchJob(ctx, request)
		for err == nil {
			if response, err = stream.Recv(); err != nil {
				break
			}
			event := response.Event
			lastHeard = time.Now()
			colors = append(colors, event.GetChunk().GetColors()...)
			if event.GetChunk() != nil || event.GetProgress() != nil {
				continue
			}
			colors = append(append(colors, event.GetImproved().GetColors()...), event.GetFinished().GetColors()...)
			if err := handle(event, colors); err != nil || event.GetFinished() != nil {
				return err
			}
			request.AfterSequence, colors = event.Sequence, nil
		}
		if status.Code(err) != codes.Unavailable || time.Since(lastHeard) > reconnectTimeout {
			return err
		}
	}
}

func check(graph *pb.EdgeList, colors []int32) error {
	if len(colors) != int(graph.VertexCount) {
		return errors.New("no coloring of every vertex")
	}
	for i := 0; i < len(graph.Endpoints); i += 2 {
		if u, v := graph.Endpoints[i], graph.Endpoints[i+1]; u != v && colors[u] == colors[v] {
			return fmt.Errorf("vertices %d and %d share a color", u, v)
		}
	}
	return nil
}
