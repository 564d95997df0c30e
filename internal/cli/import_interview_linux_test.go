package cli_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/shopplan/shopplan/internal/test/must"
)

const unclearExport = "Order,Op,Spot,Qty,Run,Status,F17,Due,Doing\n" +
	"A,10,Saw,20,3,Firmed,2,2027-03-19,Cutting\nA,20,Mill,20,5,Open,1,2027-03-19,Slotting\nB,10,Saw,5,4,Open,3,2027-03-22,Trimming\n"

// atTerminal imports that export, and types the next answer at each prompt. It returns what the terminal showed, and the model.
func atTerminal(t *testing.T, dir string, answers ...string) (shown, model string, err error) {
	t.Helper()
	must.Do(os.WriteFile(filepath.Join(dir, "ops.csv"), []byte(unclearExport), 0o600))
	screen := must.Get(os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0))
	defer screen.Close()
	must.Do(unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	terminal := must.Get(os.OpenFile(fmt.Sprint("/dev/pts/", must.Get(unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN))), os.O_RDWR|unix.O_NOCTTY, 0))
	var printed, said strings.Builder
	cmd := exec.CommandContext(t.Context(), "shopplan", "import", "ops.csv", "--strict", "--as-of", "2027-03-01 06:00")
	cmd.Dir, cmd.Stdin, cmd.Stderr, cmd.Stdout = dir, terminal, terminal, &printed
	must.Do(cmd.Start())
	must.Do(terminal.Close())
	// The read fails once the command has closed its end.
	for reader := bufio.NewReader(screen); ; {
		b, err := reader.ReadByte()
		if err != nil {
			break
		}
		if said.WriteByte(b); strings.HasSuffix(said.String(), "\n> ") {
			answers = append(answers, "q")
			must.Get(fmt.Fprintln(screen, answers[0]))
			answers = answers[1:]
		}
	}
	err = cmd.Wait()
	return said.String(), printed.String(), err
}

func wantAll(t *testing.T, got string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(got, piece) {
			t.Errorf("want %q in:\n%s", piece, got)
		}
	}
}

func TestATerminalAsksOneQuestionAtATimeAndSavesTheAnswers(t *testing.T) {
	dir := t.TempDir()
	// A wrong column is taken back, a misspelt field is refused, and so is a number that is no choice.
	shown, model, err := atTerminal(t, dir, "4", "b", "3", "1", "pases", "1", "passes", "9", "1", "1", "")
	if err != nil {
		t.Fatalf("%v:\n%s", err, shown)
	}
	wantAll(t, shown, `3) "Spot" has "Saw", "Mill"`, `did you mean "passes"?`, "Type a number from 1 to 5", `1) Read "Run" as the time for one piece`, "--profile ops-profile.yaml")
	wantAll(t, model, `{group: Saw, label: "10", time: 120}`, `{group: Mill, label: "20", time: 100}`)
	again := exec.CommandContext(t.Context(), "shopplan", "import", "ops.csv", "--profile", "ops-profile.yaml", "--as-of", "2027-03-01 06:00")
	again.Dir = dir
	if got := string(must.Get(again.Output())); got != model {
		t.Errorf("the profile gives\n%s\nand the answers gave\n%s", got, model)
	}
}

func TestAnImportThatIsGivenUpPrintsItsAnswersAsFlags(t *testing.T) {
	dir := t.TempDir()
	shown, model, err := atTerminal(t, dir, "3", "2", "q")
	if err == nil || model != "" || len(must.Get(os.ReadDir(dir))) != 1 {
		t.Errorf("it ends with %v, prints %q and leaves %v", err, model, must.Get(os.ReadDir(dir)))
	}
	wantAll(t, shown, "--value status:Firmed=MEANING", "Your answers so far, as flags: --column group=Spot --column ignore=F17")
}
