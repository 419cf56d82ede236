package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

// Each line of released-flags.txt is a command of the release, then its flags.
func TestReleasedCommandsAndFlagsExist(t *testing.T) {
	listing, err := os.ReadFile("testdata/released-flags.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		words := strings.Fields(line)
		firstFlag := slices.IndexFunc(words, func(word string) bool { return strings.HasPrefix(word, "-") })
		path := strings.Join(words[:firstFlag], " ")
		cmd, _, err := newRoot(nil).Find(words[1:firstFlag])
		if err != nil || cmd.CommandPath() != path {
			t.Errorf("the command %q is gone", path)
			continue
		}
		cmd.InitDefaultVersionFlag()
		flags := cmd.Flags()
		flags.AddFlagSet(cmd.PersistentFlags())
		flags.AddFlagSet(cmd.InheritedFlags())
		for _, flag := range words[firstFlag:] {
			if name, long := strings.CutPrefix(flag, "--"); long && flags.Lookup(name) == nil || !long && flags.ShorthandLookup(flag[1:]) == nil {
				t.Errorf("%s has lost %s", path, flag)
			}
		}
	}
}

func TestReleasedJSONKeysExist(t *testing.T) {
	for command, keys := range map[string]string{
		"verify": "valid rule step detail cells modules makespan moves lower_bound",
		"info":   "name format modules components target_modules target_components fixed obstacles makespan moves lower_bound area height axis planner",
	} {
		var output bytes.Buffer
		root := newRoot(nil)
		root.SetArgs([]string{command, "--json", "../../sim/testdata/cases/legal-run.json"})
		root.SetOut(&output)
		if err := root.ExecuteContext(t.Context()); err != nil {
			t.Fatal(err)
		}
		var object map[string]json.RawMessage
		if err := json.Unmarshal(output.Bytes(), &object); err != nil {
			t.Fatal(err)
		}
		for key := range strings.FieldsSeq(keys) {
			if object[key] == nil {
				t.Errorf("%s --json has lost the key %q", command, key)
			}
		}
	}
}
