package explore

const (
	windowBits    = 9
	widestWindow  = 12
	maxTableWords = 1 << 16 // more would crowd the states out of the cache
)

// window is a run of fields that is looked up as one number.
type window struct {
	word  int
	shift uint8
	mask  uint64
	row   int // of the value 0
}

// tables finds the enabled transitions without a branch: each value of a window has
// a row of the transitions that it allows, and the rows are intersected.
type tables struct {
	windows []window
	rows    int
	columns [][]uint64 // one for each word of a Set
}

func (k *kernel) withTables(users [][]user) *kernel {
	tabled := *k
	tabled.tables = newTables(k, users)
	return &tabled
}

// newTables returns nil for a net that is too large for tables.
func newTables(k *kernel, users [][]user) *tables {
	t := &tables{}
	var ends []int
	for p := 0; p < len(k.fields); {
		first, width := k.fields[p], k.fields[p].width
		for p++; p < k.first[first.word+1] && width+k.fields[p].width <= windowBits; p++ {
			width += k.fields[p].width
		}
		if width > widestWindow {
			return nil
		}
		t.windows, ends = append(t.windows, window{int(first.word), first.shift, 1<<width - 1, t.rows}), append(ends, p)
		t.rows += 1 << width
	}
	if t.rows == 0 || t.rows*len(k.possible) > maxTableWords {
		return nil
	}
	for _, possible := range k.possible {
		column := make([]uint64, t.rows)
		for row := range column {
			column[row] = possible
		}
		t.columns = append(t.columns, column)
	}
	p := 0
	for i, w := range t.windows {
		for ; p < ends[i]; p++ {
			t.forbid(w, k.fields[p], users[p])
		}
	}
	return t
}

func (t *tables) forbid(w window, f field, users []user) {
	for _, u := range users {
		if u.least == 0 && u.most == unlimited {
			continue
		}
		rows := t.columns[u.transition>>6][w.row:]
		for value := range w.mask + 1 {
			if !u.admits(int64(value>>(f.shift-w.shift)) & f.limit()) {
				rows[value] &^= 1 << (u.transition & 63)
			}
		}
	}
}

func (t *tables) enabled(m []uint64, set Set) {
	for i, column := range t.columns {
		allowed := ^uint64(0)
		for _, w := range t.windows {
			allowed &= column[w.row+int(m[w.word]>>(w.shift&63)&w.mask)]
		}
		set[i] = allowed
	}
}
