package view

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// FileType is a kind of file that a picker offers.
type FileType struct {
	Name string
	// Extensions are in lower case, with the dot. The first is given to new files; none means any file.
	Extensions []string
}

func (t FileType) matches(name string) bool {
	return t.Extensions == nil || slices.Contains(t.Extensions, strings.ToLower(filepath.Ext(name)))
}

// Pick describes a choice of a file.
type Pick struct {
	Title, Action string
	Folder        string
	// Name is the name proposed for a new file. Without one, an existing file is to be chosen.
	Name  string
	Types []FileType
	// Extra is shown above the buttons, and may be nil.
	Extra fyne.CanvasObject
	// Chosen gets the path and the index of its type.
	Chosen func(path string, fileType int)
}

// picker chooses a path and never touches the file. Fyne's own save dialog
// empties the file before the application has written a byte.
type picker struct {
	Pick
	dialogs *Dialogs
	dialog  *Dialog
	entries []listedFile
	list    *widget.List
	where   *widget.Label
	problem *widget.Label
	name    *Field
	kind    *Select
}

type listedFile struct {
	name   string
	folder bool
}

// Pick opens a file picker. A whole path may be typed for the name.
func (ds *Dialogs) Pick(pick Pick) {
	p := &picker{Pick: pick, dialogs: ds, where: Heading(""), problem: &widget.Label{Importance: widget.DangerImportance, Truncation: fyne.TextTruncateEllipsis}}
	p.name = NewField(func(string) { SetText(p.problem, "") })
	p.name.OnSubmitted = func(string) { p.submit() }
	p.name.OnEscape = func() { p.dialog.Close() }
	p.name.PlaceHolder = "Name or path"
	p.name.SetText(pick.Name)
	p.list = p.newList()
	var names []string
	for _, t := range pick.Types {
		names = append(names, t.Name)
	}
	p.kind = NewSelect(names, p.changeType)
	p.kind.Selected = names[0]

	home, _ := os.UserHomeDir()
	places := container.NewHBox(
		FlatButton("Up", theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.Folder)) }),
		FlatButton("Home", theme.HomeIcon(), func() { p.enter(home) }))
	foot := container.NewVBox(container.NewBorder(nil, nil, nil, AtLeast(220, 0, p.kind), p.name))
	if pick.Extra != nil {
		foot.Add(pick.Extra)
	}
	foot.Add(p.problem)
	content := container.NewBorder(container.NewBorder(nil, nil, places, nil, p.where), foot, nil, nil, AtLeast(640, 250, p.list))
	p.dialog = ds.Show(pick.Title, content, Choice{Label: "Cancel"}, Choice{Label: pick.Action, Do: p.submit, Stay: true})
	p.enter(pick.Folder)
	p.name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (p *picker) newList() *widget.List {
	list := widget.NewList(
		func() int { return len(p.entries) },
		func() fyne.CanvasObject {
			return container.NewBorder(nil, nil, widget.NewIcon(nil), nil, &widget.Label{Truncation: fyne.TextTruncateEllipsis})
		},
		func(i int, row fyne.CanvasObject) {
			parts, icon := row.(*fyne.Container).Objects, theme.FileIcon()
			if p.entries[i].folder {
				icon = theme.FolderIcon()
			}
			parts[0].(*widget.Label).SetText(p.entries[i].name)
			parts[1].(*widget.Icon).SetResource(icon)
		})
	list.HideSeparators = true
	list.OnSelected = func(i int) {
		list.UnselectAll()
		switch entry := p.entries[i]; {
		case entry.folder:
			p.enter(filepath.Join(p.Folder, entry.name))
		case entry.name == p.name.Text: // the second click
			p.submit()
		default:
			p.name.SetText(entry.name)
			p.focusName()
		}
	}
	return list
}

func (p *picker) focusName() { p.dialogs.Window.Canvas().Focus(p.name) }

func (p *picker) fileType() FileType { return p.Types[p.kind.SelectedIndex()] }

func (p *picker) changeType(int) {
	if name := p.name.Text; p.Name != "" && name != "" {
		p.name.SetText(strings.TrimSuffix(name, filepath.Ext(name)) + p.fileType().Extensions[0])
	}
	p.enter(p.Folder)
}

func (p *picker) enter(folder string) {
	defer p.focusName()
	found, err := os.ReadDir(folder)
	if err != nil {
		SetText(p.problem, err.Error())
		return
	}
	p.Folder, p.entries = folder, nil
	for _, entry := range found {
		isFolder := entry.IsDir() || entry.Type()&os.ModeSymlink != 0 && isDir(filepath.Join(folder, entry.Name()))
		if !strings.HasPrefix(entry.Name(), ".") && (isFolder || p.fileType().matches(entry.Name())) {
			p.entries = append(p.entries, listedFile{entry.Name(), isFolder})
		}
	}
	order := func(f listedFile) string { return fmt.Sprint(!f.folder, strings.ToLower(f.name)) }
	slices.SortFunc(p.entries, func(a, b listedFile) int { return cmp.Compare(order(a), order(b)) })
	SetText(p.where, folder)
	SetText(p.problem, "")
	p.list.Refresh()
	p.list.ScrollToTop()
}

func isDir(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (p *picker) typedPath() string {
	path := strings.TrimSpace(p.name.Text)
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return filepath.Join(home, path[1:])
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(p.Folder, path)
}

func (p *picker) submit() {
	path, fileType := p.typedPath(), p.kind.SelectedIndex()
	if isDir(path) {
		p.name.SetText(p.Name)
		p.enter(path)
		p.name.TypedShortcut(&fyne.ShortcutSelectAll{})
		return
	}
	if p.Name != "" && !p.fileType().matches(path) {
		if typed := slices.IndexFunc(p.Types, func(t FileType) bool { return t.matches(path) }); typed >= 0 {
			fileType = typed
		} else {
			path += p.fileType().Extensions[0]
		}
	}
	finish := func() {
		p.dialog.Close()
		p.dialogs.Loop.Guard(func() { p.Chosen(path, fileType) })
	}
	switch _, err := os.Stat(path); {
	case p.Name == "" && err != nil:
		SetText(p.problem, "There is no file "+path)
	case !isDir(filepath.Dir(path)):
		SetText(p.problem, "There is no folder "+filepath.Dir(path))
	case p.Name != "" && err == nil:
		p.dialogs.Ask("Replace the file?", path+" already exists.", Choice{Label: "Cancel", Do: p.focusName}, Choice{Label: "Replace", Do: finish})
	default:
		finish()
	}
}
