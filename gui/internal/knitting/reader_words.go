package knitting

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

// SetName returns what the local sets of a kind of node are called.
func SetName(kind petri.NodeKind) string {
	if kind == petri.Place {
		return "LCN"
	}
	return "LEX"
}

// nodesText writes a path's nodes, leaving out the middle of a long one.
func (r *Reader) nodesText(path, most int) string {
	var names []string
	nodes := r.Matrix.Paths[path].Nodes
	for i, id := range nodes {
		if len(nodes) <= most || i < most-2 || i == len(nodes)-1 {
			names = append(names, editor.Label(r.e.Net(), id))
		} else if i == most-2 {
			names = append(names, "…")
		}
	}
	return strings.Join(names, ", ")
}

func (r *Reader) describe(path int) string {
	kind := r.Matrix.Paths[path].Kind
	if r.Matrix.Paths[path].Ring {
		kind += ", in a ring"
	} else if len(r.Matrix.Paths[path].Nodes) == 2 {
		kind += ", virtual"
	}
	return fmt.Sprintf("%s (%s): %s", pathName(path), kind, r.nodesText(path, 9))
}

// Reading puts the cell or path under the pointer into words, or else the chosen path.
func (r *Reader) Reading() (headline string, details []string) {
	switch {
	case r.column != none && r.column != r.row:
		return fmt.Sprintf("%s %s %s", pathName(r.row), r.Matrix.At(r.row, r.column).Meaning(), pathName(r.column)),
			[]string{r.describe(r.row), r.describe(r.column)}
	case r.row != none && r.row != r.chosen:
		return "Pseudo-process " + pathName(r.row), []string{r.describe(r.row)}
	case r.chosen != none:
		return "How each path stands to " + pathName(r.chosen), []string{r.describe(r.chosen)}
	}
	return "", nil
}

// Hint says what the pointer will do.
func (r *Reader) Hint() string {
	switch {
	case r.Matrix == nil:
		return ""
	case len(r.Pair.Nodes) == 1:
		return "Click a second " + r.Pair.Kind.String() + ". Esc stops."
	case r.inTable && r.row != none:
		return "Click to tint all other paths by how they stand to " + pathName(r.pointed()) + ". Ctrl+wheel zooms the table."
	}
	return "Hover over a cell to light its two paths. Click a name or an arc to choose a path, or two nodes to compare them."
}
