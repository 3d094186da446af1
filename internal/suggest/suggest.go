// Package suggest finds the word that was probably meant.
package suggest

import (
	"fmt"
	"strings"
)

// longest bounds the words that are compared letter by letter.
const longest = 128

// Closest returns the candidate nearest to word, or "" if none is near enough
// to be a likely slip. Of equally near candidates it takes the first.
func Closest(word string, candidates []string) string {
	word = strings.ToLower(word)
	best, least := "", min(1+len(word)/5, 3)+1
	for _, candidate := range candidates {
		if d := distance(word, strings.ToLower(candidate), least); d < least {
			best, least = candidate, d
		}
	}
	if best != "" || len(word) < 4 {
		return best
	}
	for _, candidate := range candidates {
		if strings.Contains(strings.ToLower(candidate), word) && (best == "" || len(candidate) < len(best)) {
			best = candidate
		}
	}
	return best
}

// Hint is `; did you mean "X"?` for the closest candidate, or "".
func Hint(word string, candidates []string) string {
	if best := Closest(word, candidates); best != "" && best != word {
		return fmt.Sprintf("; did you mean %q?", best)
	}
	return ""
}

// OneSlip reports whether a and b differ, letter case aside, by at most one
// missing, wrong or swapped character.
func OneSlip(a, b string) bool {
	return distance(strings.ToLower(a), strings.ToLower(b), 2) < 2
}

// distance counts insertions, deletions, substitutions and swaps of
// neighbours. Any answer of limit or more only means "too far".
func distance(a, b string, limit int) int {
	if a == b {
		return 0
	}
	if max(len(a)-len(b), len(b)-len(a)) >= limit || len(a) > longest || len(b) > longest {
		return limit
	}
	var rows [3][longest + 1]uint8
	older, old, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		row[j] = uint8(j)
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = uint8(i)
		least := row[0]
		for j := 1; j <= len(b); j++ {
			d := old[j-1]
			if a[i-1] != b[j-1] {
				d = 1 + min(d, old[j], row[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d = min(d, older[j-2]+1)
				}
			}
			row[j], least = d, min(least, d)
		}
		if int(least) > limit {
			return limit
		}
	}
	return int(row[len(b)])
}
