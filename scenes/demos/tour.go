package demos

import "slices"

// The chapters of the tour.
const (
	chapterModel     = "The model"
	chapterAlgorithm = "The algorithm"
	chapterHardness  = "Hardness"
	chapterRules     = "Further rules"
	chapterMorphs    = "Morphs"
)

// Tour returns every demo, in the order of a talk.
func Tour() []Demo {
	return slices.Concat(
		modelDemos(),
		lemmaDemos(),
		snakeDemos(),
		stageDemos(),
		algorithmDemos(),
		hardnessDemos(),
		ruleDemos(),
		morphDemos(),
	)
}

// Welcome returns the demo that plays when no file is opened.
func Welcome() Demo { return morphDemos()[0] }
