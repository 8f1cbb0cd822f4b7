<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pnml+xml">
    <comment>Petri net</comment>
    <acronym>PNML</acronym>
    <expanded-acronym>Petri Net Markup Language</expanded-acronym>
    <sub-class-of type="application/xml"/>
    <icon name="io.github.knitnet"/>
    <glob pattern="*.pnml"/>
    <root-XML namespaceURI="http://www.pnml.org/version-2009/grammar/pnml" localName="pnml"/>
  </mime-type>
</mime-info>
