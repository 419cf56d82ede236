package browser

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"syscall/js"
	"time"

	"cubeflow/internal/base/worker"
	"cubeflow/internal/platform"
	"cubeflow/scenes"
)

// ReadSetting implements [platform.Memory].
func (*Page) ReadSetting(name string, value any) bool {
	text, err := await(host.Call("readSetting", name))
	return err == nil && json.Unmarshal([]byte(text.String()), value) == nil
}

// WriteSetting implements [platform.Memory].
func (*Page) WriteSetting(name string, value any) error {
	text, err := json.Marshal(value)
	if err == nil {
		_, err = await(host.Call("writeSetting", name, string(text)))
	}
	return err
}

// Remember does nothing: the browser's picker keeps its own place.
func (*Page) Remember(string) {}

// A draft lies in IndexedDB, and is locked against other tabs.
type draft struct {
	ID      string
	About   platform.Label
	Written time.Time

	unlock js.Value
}

func drafts(method string, args ...any) (js.Value, error) {
	return await(host.Get("drafts").Call(method, args...))
}

// NewDraft implements [platform.Memory].
func (*Page) NewDraft() (platform.Draft, error) {
	d := &draft{ID: strconv.FormatUint(rand.Uint64(), 36)}
	if err := d.lock(); err != nil {
		return nil, err
	}
	return d, nil
}

// Abandoned implements [platform.Memory].
func (*Page) Abandoned() (abandoned []platform.Draft) {
	labels, err := drafts("labels")
	for i := 0; err == nil && i < labels.Length(); i++ {
		if d := new(draft); json.Unmarshal([]byte(labels.Index(i).String()), d) == nil && d.lock() == nil {
			abandoned = append(abandoned, d)
		}
	}
	slices.SortFunc(abandoned, func(a, b platform.Draft) int { return b.Label().Time.Compare(a.Label().Time) })
	return abandoned
}

func (d *draft) lock() (err error) {
	if d.unlock, err = drafts("lock", d.ID); err == nil && d.unlock.IsNull() {
		return errors.New("another tab holds the copy")
	}
	return err
}

func (d *draft) Label() platform.Label {
	label := d.About
	label.Time = d.Written
	return label
}

func (d *draft) Load() (scenes.File, error) {
	content, err := drafts("read", d.ID)
	switch {
	case err != nil:
		return scenes.File{}, err
	case !content.Truthy():
		return scenes.File{}, errors.New("the browser has dropped the copy")
	}
	return scenes.Read(bytes.NewReader(worker.Bytes(content)))
}

func (d *draft) Write(scene scenes.Scene, label platform.Label) error {
	var content bytes.Buffer
	if _, err := scenes.Write(&content, scene, scenes.Native); err != nil {
		return err
	}
	d.About, d.Written = label, time.Now()
	text, err := json.Marshal(d)
	if err == nil {
		_, err = drafts("write", d.ID, string(text), worker.Array(content.Bytes()))
	}
	return err
}

func (d *draft) Release() error {
	d.unlock.Invoke()
	return nil
}

func (d *draft) Discard() error {
	_, err := drafts("discard", d.ID)
	return errors.Join(err, d.Release())
}
