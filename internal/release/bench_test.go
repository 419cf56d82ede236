package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"
)

// BenchmarkPage opens a schedule in a fresh browser, and plays it at 1280x720 for five seconds.
func BenchmarkPage(t *testing.B) {
	for _, modules := range []int{1000, 10_000} {
		t.Run(fmt.Sprint(modules), func(t *testing.B) {
			b := newTab(t)
			b.serve("morph.json", planned(t, morph(modules)))
			download := int64(0)
			for _, entry := range must(os.ReadDir(filepath.Join(distFolder(t), "web")))(t) {
				download += must(entry.Info())(t).Size()
			}
			for t.Loop() {
				b.open("?scene=morph.json", "Opened morph.json")
				// The scene is drawn in the frame that says so.
				t.ReportMetric(evaluate[float64](b, "saidAt"), "ms-to-scene")
				t.ReportMetric(evaluate[float64](b, "drawn[0]"), "ms-to-window")
				call(b, performance.Enable, performance.EnableParams{})
				b.key("l")
				time.Sleep(time.Second)
				before, busy, began := evaluate[float64](b, "drawn.length"), b.threadSeconds(), time.Now()
				time.Sleep(5 * time.Second)
				frames := evaluate[float64](b, "drawn.length") - before
				t.ReportMetric(frames/time.Since(began).Seconds(), "frames/s")
				t.ReportMetric(1000*(b.threadSeconds()-busy)/frames, "CPU-ms/frame")
			}
			t.ReportMetric(float64(download)/1e6, "MB")
			t.ReportMetric(0, "ns/op")
		})
	}
}

// threadSeconds is the CPU time of the page's thread, which other programs hardly change.
func (b *tab) threadSeconds() float64 {
	for _, metric := range must(chromedp.Call(b.ctx, performance.GetMetrics, cdp.Empty{}))(b.t).Metrics {
		if metric.Name == "ThreadTime" {
			return metric.Value
		}
	}
	b.t.Fatal("Chromium does not report ThreadTime")
	return 0
}
