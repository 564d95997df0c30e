package cli

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/internal/input/importer"
)

// logFlags are some of import's flags, for a command that reads logs of bookings. So one profile serves both.
type logFlags struct {
	reading    importCommand
	readingCmd *cobra.Command
	// names are those of the files that were read.
	names []string
}

// register adds the flags with some names, and those for a profile and for URLs.
func (l *logFlags) register(cmd *cobra.Command, names ...string) {
	l.readingCmd = l.reading.command()
	for _, name := range append(names, "profile", "credentials-file", "ca-file", "timeout", "retries") {
		cmd.Flags().AddFlag(l.readingCmd.Flags().Lookup(name))
	}
	cmd.Flags().Lookup("profile").Usage = "take the answers from this `FILE`, which shopplan import has saved"
}

func (l *logFlags) options() (importer.Options, error) {
	if err := l.reading.profile.load(l.readingCmd.Flags()); err != nil {
		return importer.Options{}, err
	}
	return l.reading.readingOptions(l.readingCmd)
}

// fetch reads the logs' bytes.
func (l *logFlags) fetch(cmd *cobra.Command, logs []string, options *importer.Options) ([]importer.File, error) {
	if err := l.reading.sources.prepare(cmd); err != nil {
		return nil, err
	}
	read, err := l.reading.sources.readAll(cmd, logs, options)
	for _, file := range read {
		l.names = append(l.names, filepath.Base(file.Name))
	}
	return read, err
}
