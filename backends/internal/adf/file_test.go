package adf

import (
	"strconv"
	"testing"
)

func TestEveryByteAtEveryDigit(t *testing.T) {
	for _, field := range []string{"00000000", "1aB00fF9"} {
		for i := range 8 * 256 {
			digits := []byte(field)
			digits[i/256] = byte(i)
			want := int64(-1)
			if n, err := strconv.ParseUint(string(digits), 16, 32); err == nil {
				want = int64(n)
			}
			if got, usual := hexadecimal(digits), eightDigits(digits); got != want || usual != want {
				t.Fatalf("%q gives %d and %d, want %d", digits, got, usual, want)
			}
		}
	}
}
