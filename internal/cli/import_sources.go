package cli

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/input/source"
)

const credentialsVariable = "SHOPPLAN_CREDENTIALS"

// sourceFlags say what to read besides the arguments, and how to fetch URLs.
type sourceFlags struct {
	source.Reader
	credentialsFile, caFile string
	history                 repeatable
	past                    []string
}

// repeatable is a flag that was released as taking one text, and now takes several.
type repeatable []string

func (r *repeatable) String() string { return strings.Join(*r, ",") }
func (r *repeatable) Type() string   { return "string" }

func (r *repeatable) Set(value string) error {
	*r = append(*r, value)
	return nil
}

func (s *sourceFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(&s.history, "history",
		"a `FILE` of past bookings, from which to learn how long work takes and how long orders lie still; give as many as you need")
	flags.StringArrayVar(&s.past, "past", nil,
		"a `FILE` of past orders with their releases, laid out like the open ones, on which to model the orders still to come")
	flags.StringVar(&s.credentialsFile, "credentials-file", "",
		"a `FILE` with a token, user:password, an Authorization value or header lines for the first URL's server (default $"+credentialsVariable+")")
	flags.StringVar(&s.caFile, "ca-file", "", "a `FILE` of PEM certificates by which to trust a URL's server")
	flags.DurationVar(&s.Web.Timeout, "timeout", 2*time.Minute, "how long each try to fetch a URL may take")
	flags.IntVar(&s.Web.Retries, "retries", 3, "try a URL `N` more times if its server fails or the export is cut off")
}

func (s *sourceFlags) prepare(cmd *cobra.Command) (err error) {
	if s.Web.Timeout <= 0 || s.Web.Retries < 0 {
		return usageError("--timeout must be above 0, and --retries not below")
	}
	s.Stdin, s.Web.Pause, s.Warn = cmd.InOrStdin(), time.Second, func(message string) { warn(cmd, s.Web.Credentials.Hide(message)) }
	secret, from := []byte(os.Getenv(credentialsVariable)), "$"+credentialsVariable
	if s.credentialsFile != "" {
		if secret, err = os.ReadFile(s.credentialsFile); err != nil {
			return fmt.Errorf("--credentials-file: %w", err)
		}
		from = s.credentialsFile
	}
	if len(secret) > 0 || s.credentialsFile != "" {
		if s.Web.Credentials, err = source.ParseCredentials(string(secret)); err != nil {
			return fmt.Errorf("the credentials in %s cannot be used: %w", from, err)
		}
	}
	if s.caFile != "" {
		certificates, err := os.ReadFile(s.caFile)
		if s.Web.Authorities = x509.NewCertPool(); err != nil {
			return fmt.Errorf("--ca-file: %w", err)
		} else if !s.Web.Authorities.AppendCertsFromPEM(certificates) {
			return fmt.Errorf("--ca-file: %s has no certificate; give one in PEM form", s.caFile)
		}
	}
	return nil
}

// readAll reads the arguments, and puts the history and the past orders into the options.
func (s *sourceFlags) readAll(cmd *cobra.Command, sources []string, o *importer.Options) (files []importer.File, err error) {
	s.Encoding = o.Encoding
	read := func(sources []string) (files []importer.File) {
		for _, name := range sources {
			if err == nil && name != "" {
				var e source.Export
				e, err = s.Read(cmd.Context(), name)
				files = append(files, importer.File(e))
			}
		}
		return files
	}
	files = read(sources)
	o.History, o.Past = read(s.history), read(s.past)
	if err == nil && len(files) < len(sources) {
		err = usageError("a file's name is empty")
	}
	// JSON with no records has no header either. Like an empty file, it is an export with no orders.
	if len(files) == 1 && sheet.HasNoRecords(files[0].Data) {
		files[0].Data = nil
	}
	return files, err
}

// tell prints what was made of the sources, with no credentials in it.
func (s *sourceFlags) tell(cmd *cobra.Command, notes, warnings []string) {
	for _, note := range notes {
		cmd.PrintErrln(s.Web.Credentials.Hide(note))
	}
	for _, warning := range warnings {
		s.Warn(warning)
	}
}

// hide takes the credentials out of an error that may have come from a server.
func (s *sourceFlags) hide(err error) error {
	if !isFailure(err) {
		return err
	}
	return errors.New(s.Web.Credentials.Hide(err.Error()))
}

// isFailure reports whether an error is neither bad usage nor an interruption.
func isFailure(err error) bool {
	_, coded := errors.AsType[exitError](err)
	return err != nil && !coded && !errors.Is(err, context.Canceled)
}
