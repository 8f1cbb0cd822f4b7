package release

import (
	"os"
	"strings"
	"testing"
)

func TestAgreesWithFyneApp(t *testing.T) {
	data, err := os.ReadFile("../../../FyneApp.toml")
	if text := string(data); err != nil || !strings.Contains(text, `ID = "`+AppID+`"`) || !strings.Contains(text, `Version = "`+Version+`"`) {
		t.Errorf("FyneApp.toml names another release: %v\n%s", err, data)
	}
}
