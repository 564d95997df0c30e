package cli

// The release check builds this file into the command line, since its help does not show a flag's type.

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() {
	if len(os.Args) == 2 && os.Args[1] == "list-flags" {
		listFlags(newRoot())
		os.Exit(0)
	}
}

func listFlags(cmd *cobra.Command) {
	fmt.Printf("command: %s\n", cmd.CommandPath())
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		// The type of a choice is its values, to which more may be added.
		for kind := range strings.SplitSeq(flag.Value.Type(), "|") {
			fmt.Printf("flag: %s --%s takes %s\n", cmd.CommandPath(), flag.Name, kind)
		}
		if flag.Shorthand != "" {
			fmt.Printf("flag: %s -%s is --%s\n", cmd.CommandPath(), flag.Shorthand, flag.Name)
		}
	})
	for _, sub := range cmd.Commands() {
		listFlags(sub)
	}
}
