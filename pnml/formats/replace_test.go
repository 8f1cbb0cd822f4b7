package formats_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/pnml/formats"
)

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// moreThanABuffer makes sure that bytes reach the disk before a failure.
var moreThanABuffer = strings.Repeat("new ", 1<<16)

func wantFile(t *testing.T, path, content string, filesInFolder int) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != content {
		t.Errorf("the file holds %.20q, want %q; error %v", got, content, err)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != filesInFolder {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReplaceCreatesAndReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "net.pnml")
	for _, content := range []string{"a long first version", "second"} {
		if err := formats.Replace(path, writing(content)); err != nil {
			t.Fatal(err)
		}
		wantFile(t, path, content, 1)
	}
}

func TestReplaceFollowsLinksAndKeepsPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and permissions differ there")
	}
	folder := t.TempDir()
	target, link := writeFile(t, folder, "target", "old"), filepath.Join(folder, "link")
	if err := errors.Join(os.Chmod(target, 0o640), os.Symlink("target", link), formats.Replace(link, writing("new"))); err != nil {
		t.Fatal(err)
	}
	wantFile(t, target, "new", 2)
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("%v, error %v", info, err)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path, full := writeFile(t, t.TempDir(), "net.pnml", "old"), errors.New("the disk is full")
	err := formats.Replace(path, func(w io.Writer) error { return errors.Join(writing(moreThanABuffer)(w), full) })
	if !errors.Is(err, full) || !strings.Contains(err.Error(), path) {
		t.Errorf("error %v", err)
	}
	wantFile(t, path, "old", 1)
}

func TestPanicInWriteKeepsTheOldFile(t *testing.T) {
	path := writeFile(t, t.TempDir(), "net.pnml", "old")
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		wantFile(t, path, "old", 1)
	}()
	_ = formats.Replace(path, func(io.Writer) error { panic("bug") })
}

func TestReplaceRefuses(t *testing.T) {
	folder := t.TempDir()
	protected := writeFile(t, folder, "protected", "old")
	if err := os.Chmod(protected, 0o400); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{protected: "write-protected", folder: "it is a folder", filepath.Join(folder, "none", "net"): ""} {
		err := formats.Replace(path, writing("new"))
		if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	wantFile(t, protected, "old", 1)
}

func TestDyingInMidSaveKeepsTheOldFile(t *testing.T) {
	const variable = "KNITNET_TEST_SAVE"
	if path := os.Getenv(variable); path != "" {
		_ = formats.Replace(path, func(w io.Writer) error {
			fmt.Println("writing", writing(moreThanABuffer)(w))
			time.Sleep(time.Minute)
			return nil
		})
		return
	}
	path := writeFile(t, t.TempDir(), "net.pnml", "old")
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+path)
	out, err := child.StdoutPipe()
	if err = errors.Join(err, child.Start()); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(out).ReadString('\n')
	if err := child.Process.Kill(); err != nil || child.Wait() == nil || line != "writing <nil>\n" {
		t.Fatalf("the child said %q; error %v", line, err)
	}
	wantFile(t, path, "old", 2) // The second file is the temporary one.
}
