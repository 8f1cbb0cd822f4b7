package core

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// WriteCSV writes a row for each path: its number from 0, its nodes' labels, and its cells.
func (m *StructuralMatrix) WriteCSV(w io.Writer) error {
	record := []string{"path", "nodes"}
	for i := range m.Paths {
		record = append(record, strconv.Itoa(i))
	}
	table, names := csv.NewWriter(w), newNodeNames(m.net)
	err := table.Write(record)
	for i := 0; i < len(m.Paths) && err == nil; i++ {
		record[0], record[1] = strconv.Itoa(i), strings.Join(names.all(m.Paths[i].Nodes), " ")
		for j := range m.Paths {
			record[2+j] = string(m.At(i, j))
		}
		err = table.Write(record)
	}
	table.Flush()
	return table.Error()
}

var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
)

// WriteLaTeX writes the matrix as a tabular that needs no package, with the legend in comments.
func (m *StructuralMatrix) WriteLaTeX(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, r := range PathRelations() {
		fmt.Fprintf(out, "%% %s: the row %s the column\n", r, r.Meaning())
	}
	fmt.Fprintf(out, "\\begin{tabular}{rl|%s}\n & Nodes", strings.Repeat("c", len(m.Paths)))
	for i := range m.Paths {
		fmt.Fprintf(out, ` & $\pi_{%d}$`, i)
	}
	fmt.Fprint(out, " \\\\\n\\hline\n")
	cells, names := make([]string, len(m.Paths)), newNodeNames(m.net)
	for i, path := range m.Paths {
		for j := range cells {
			cells[j] = string(m.At(i, j))
		}
		cells[i] = "--"
		fmt.Fprintf(out, "$\\pi_{%d}$ & %s & %s \\\\\n", i, latexEscapes.Replace(strings.Join(names.all(path.Nodes), " ")), strings.Join(cells, " & "))
	}
	fmt.Fprint(out, "\\end{tabular}\n")
	return out.Flush()
}
