#!/bin/sh
# Builds one kind of package, "archive", "deb" or "windows", into a folder.
# Run it from the top of the repository, as make does.
set -eu
umask 022

kind=$1
mkdir -p "$2"
out=$(cd "$2" && pwd)
here=cmd/internal/packager
id=io.github.knitnet
version=$(sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# programs BIN [LDFLAGS]: both programs, the flags being for the window alone.
programs() {
	CGO_ENABLED=1 go build -ldflags "-s -w ${2:-}" -o "$1/" ./cmd/knitnet
	CGO_ENABLED=0 go build -ldflags "-s -w" -o "$1/" ./cmd/knit
}

# documents FOLDER: the manual, the examples, and the licences of all that is linked in.
documents() {
	mkdir -p "$1/assets"
	cp -R README.md LICENSE docs "$1"
	cp -R assets/examples "$1/assets"
	{
		printf '==== Go\n\n'
		# Distributions move this file; golang.org/x/text, below, has the same terms.
		cat "$(go env GOROOT)/LICENSE" 2>/dev/null || echo "As golang.org/x/text."
		CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/knitnet ./cmd/knit |
			sort -u | while read -r module folder; do
			find "$folder" -name testdata -prune -o -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'unlicense*' \) ! -name '*.go' -print |
				sort | while read -r file; do
				printf '\n==== %s\n\n' "$module${file#"$folder"}"
				cat "$file"
			done
		done
	} >"$1/THIRD-PARTY-LICENSES"
}

# prefix FOLDER: all that goes under /usr or ~/.local.
prefix() {
	programs "$1/bin"
	cp -R "$work/derived/share" "$1"
	gzip -9n "$1"/share/man/man1/*
	install -Dm644 "$here/$id.desktop" "$1/share/applications/$id.desktop"
	install -Dm644 "$here/$id.xml" "$1/share/mime/packages/$id.xml"
	install -Dm644 assets/icon.png "$1/share/icons/hicolor/256x256/apps/$id.png"
	install -Dm644 assets/icon.svg "$1/share/icons/hicolor/scalable/apps/$id.svg"
	documents "$1/share/doc/knitnet"
}

archive() {
	name=knitnet-$version-linux-$(go env GOARCH)
	prefix "$work/$name"
	package=$out/$name.tar.gz
	tar -C "$work" --sort=name --owner=0 --group=0 --numeric-owner -czf "$package" "$name"
}

deb() {
	root=$work/root
	prefix "$root/usr"
	mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
	cp LICENSE "$root/usr/share/doc/knitnet/copyright"
	mkdir "$root/DEBIAN" "$work/debian"
	: >"$work/debian/control" # dpkg-shlibdeps will not run without one.
	linked=$(cd "$work" && dpkg-shlibdeps -O "$root/usr/bin/knitnet" | sed 's/^shlibs:Depends=//')
	[ -n "$linked" ]
	# GLFW loads these as it starts, so no tool can find them.
	loaded="libx11-6, libxcursor1, libxi6, libxinerama1, libxrandr2, libxkbcommon0, libwayland-cursor0, libwayland-egl1, libegl1"
	architecture=$(dpkg --print-architecture)
	cat >"$root/DEBIAN/control" <<-END
		Package: knitnet
		Version: $version
		Architecture: $architecture
		Maintainer: ${MAINTAINER:-The Knitnet authors}
		Installed-Size: $(du -sk "$root/usr" | cut -f1)
		Depends: $linked, $loaded
		Recommends: desktop-file-utils, hicolor-icon-theme, shared-mime-info, xdg-utils
		Suggests: fonts-noto-cjk
		Section: science
		Priority: optional
		Description: workbench for Petri nets
		 Draw a net, watch it fire, check it, reduce it, or grow it so that it is
		 correct by construction. Nets go to and from other tools as PNML.
		 .
		 knitnet is the window, and knit the command line.
	END
	(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
	package=$out/knitnet_${version}_$architecture.deb
	dpkg-deb --root-owner-group -Zgzip --build "$root" "$package" >/dev/null
}

windows() {
	name=knitnet-$version-windows-amd64
	export GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc
	(cd "$work/derived/windows" && x86_64-w64-mingw32-windres knitnet.rc resources.o)
	programs "$work/$name" "-H windowsgui -extldflags $work/derived/windows/resources.o"
	documents "$work/$name"
	cp "$work/derived/windows/knit.ps1" "$work/$name/knit-completion.ps1"
	package=$out/$name.zip
	rm -f "$package"
	(cd "$work" && zip -qrX "$package" "$name")
}

case $kind in
archive | deb | windows) ;;
*)
	echo "package.sh: the kind is archive, deb or windows, not $kind" >&2
	exit 2
	;;
esac
CGO_ENABLED=0 go run "$here/fill.go" "$work/derived"
$kind
echo "$package"
