package cli

import (
	"errors"
	"log/slog"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	typed "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/run/worker"
)

// terminationLog is where the kubelet looks for a container's last words.
const terminationLog = "/dev/termination-log"

type workerCommand struct{ worker.Assignment }

func newWorker() *cobra.Command {
	c := &workerCommand{}
	cmd := &cobra.Command{
		Use:    "worker",
		Short:  "Run one shard of a study, inside a Kubernetes Job",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: action(func(cmd *cobra.Command, _ []string) error {
			err := c.run(cmd)
			if err == nil {
				return nil
			}
			if log, openErr := os.OpenFile(terminationLog, os.O_WRONLY, 0); openErr == nil {
				// This goes into the study's status. The pod's log has it too, with the stack of any panic.
				message, _, _ := strings.Cut(err.Error(), "\ngoroutine ")
				_, _ = log.WriteString(message)
				_ = log.Close()
			}
			switch {
			case cmd.Context().Err() != nil:
				return exitError{err, wire.ExitInterrupted}
			case errors.Is(err, worker.ErrPermanent):
				return exitError{err, wire.ExitPermanent}
			}
			return err
		}),
	}
	c.AddFlags(cmd.Flags())
	return cmd
}

func (c *workerCommand) run(cmd *cobra.Command) error {
	index, err := strconv.Atoi(os.Getenv("JOB_COMPLETION_INDEX"))
	if err != nil || index < 0 || index >= len(c.Todo) {
		return usageError("the operator starts workers, as pods of an Indexed Job; use 'shopplan run' without a cluster")
	}
	cfg, err := new(cluster).config()
	if err != nil {
		return err
	}
	core, err := typed.NewForConfig(cfg)
	if err != nil {
		return err
	}
	return worker.Run(cmd.Context(), core, c.Assignment, index, slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil)))
}
