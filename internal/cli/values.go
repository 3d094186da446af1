package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"cgnscheck/internal/suggest"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

func defineChoice(cmd *cobra.Command, value *string, name, initial, usage string, words ...string) {
	*value = initial
	cmd.Flags().Var(choice{value, words}, name, usage+": "+strings.Join(words, ", "))
	complete(cmd, name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "word" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("%q is not one of %s%s", word, strings.Join(c.words, ", "), suggest.Hint(word, c.words))
	}
	*c.value = word
	return nil
}

// byteSize is a flag such as 512M or 2GiB. As in Slurm and Docker, the units
// are powers of 1024, however they are spelled.
type byteSize int64

func (b *byteSize) String() string { return strconv.FormatInt(int64(*b), 10) }
func (b *byteSize) Type() string   { return "size" }

func (b *byteSize) Set(text string) error {
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := strings.ToUpper(text[len(digits):])
	power := slices.IndexFunc([]string{"", "K", "M", "G", "T"}, func(prefix string) bool {
		return unit == prefix || unit == prefix+"B" || prefix != "" && unit == prefix+"IB"
	})
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	bytes := math.Ldexp(number, 10*power)
	if inRange := bytes >= 1 && bytes < math.MaxInt64; err != nil || power < 0 || !inRange {
		return fmt.Errorf("%q is not a size such as 512M or 2GiB", text)
	}
	if unit == "" && bytes < 1<<20 {
		// Slurm would read 4000 as megabytes, and 4000 bytes would mean endless passes.
		return fmt.Errorf("%q needs a unit, as in %[2]sM or %[2]sG", text, digits)
	}
	*b = byteSize(bytes)
	return nil
}
