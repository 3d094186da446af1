package schema

import (
	"cmp"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/suggest"
)

// dataNameGroup lists data names that have the same dimensions.
type dataNameGroup struct {
	Sids      string    `yaml:"sids"`
	Type      string    `yaml:"type"`
	Exponents []float64 `yaml:"exponents"`
	Names     []string  `yaml:"names"`
	// Vectors take each of the components as an ending, and Species any symbol.
	Vectors []string `yaml:"vectors"`
	Species []string `yaml:"species"`

	row expression.Row
}

// DataName is a standardized data-name identifier.
type DataName struct {
	Name string
	Sids string
	// Type is real, int or text.
	Type string
	// Exponents are of mass, length, time, temperature and angle, or nil.
	Exponents []float64
}

type dataNames struct {
	groups     []*dataNameGroup
	components []string

	once   sync.Once
	names  []string
	byName map[string]*dataNameGroup

	// nearest remembers the answers of near, since every zone and step has the same names.
	nearest    sync.Map
	remembered atomic.Int64
}

const (
	mostRemembered    = 10_000
	longestRemembered = 64
)

func (d *dataNames) add(doc *document) {
	d.groups = append(d.groups, doc.DataNames...)
	d.components = append(d.components, doc.Components...)
}

func (d *dataNames) index() {
	d.once.Do(func() {
		d.byName = map[string]*dataNameGroup{}
		enter := func(name string, g *dataNameGroup) {
			if d.byName[name] == nil {
				d.byName[name], d.names = g, append(d.names, name)
			}
		}
		for _, g := range d.groups {
			if g.row = (expression.Row{"type": g.dataType()}); g.Exponents != nil {
				g.row["exponents"] = expression.List(g.Exponents)
			}
			for _, name := range g.Names {
				enter(name, g)
			}
			for _, vector := range g.Vectors {
				for _, component := range d.components {
					enter(vector+component, g)
				}
			}
		}
	})
}

// DataNames lists the data names, but for those that end in a species.
func (s *Schema) DataNames() []string {
	s.dataNames.index()
	return s.dataNames.names
}

// DataName describes a data name, or is nil if it is not a standard one.
func (s *Schema) DataName(name string) *DataName {
	if g := s.dataNames.find(name); g != nil {
		return &DataName{name, g.Sids, g.dataType(), g.Exponents}
	}
	return nil
}

func (g *dataNameGroup) dataType() string { return cmp.Or(g.Type, "real") }

func (d *dataNames) find(name string) *dataNameGroup {
	d.index()
	if g := d.byName[name]; g != nil {
		return g
	}
	for _, g := range d.groups {
		for _, stem := range g.Species {
			if len(name) > len(stem) && strings.HasPrefix(name, stem) {
				return g
			}
		}
	}
	return nil
}

// shortestSlip is the least length at which one wrong letter is a slip, and
// not another word: Mass and Mask.
const shortestSlip = 6

// near is the data name that name was probably meant to be, or nil. Another
// ending, as in VelocityU, Pressure0 or ForceXY, makes another quantity, and so
// does a prefix, as in dPressure.
func (d *dataNames) near(name string) any {
	if known, asked := d.nearest.Load(name); asked {
		return known
	}
	known := d.search(name)
	if len(name) <= longestRemembered && d.remembered.Add(1) <= mostRemembered {
		d.nearest.Store(name, known)
	}
	return known
}

func (d *dataNames) search(name string) any {
	d.index()
	squeezed := strings.NewReplacer("_", "", " ", "", "-", "").Replace(name)
	for _, known := range d.names {
		if strings.EqualFold(squeezed, strings.ReplaceAll(known, "_", "")) {
			return known
		}
	}
	if len(name) < shortestSlip || strings.ContainsFunc(name, unicode.IsDigit) {
		return nil
	}
	for _, known := range d.names {
		if len(known) >= shortestSlip && name[1:] != known && sameEnding(name, known) && suggest.OneSlip(name, known) {
			return known
		}
	}
	return nil
}

// sameEnding compares what follows the last small letter.
func sameEnding(a, b string) bool {
	return a[strings.LastIndexFunc(a, unicode.IsLower)+1:] == b[strings.LastIndexFunc(b, unicode.IsLower)+1:]
}

var dataNameRow = &expression.Type{Kind: expression.KindRow, Columns: map[string]*expression.Type{
	"type": expression.Text, "exponents": expression.Vector,
}}

// symbol gives the two functions through which expressions see the data names.
func (d *dataNames) symbol(name string) *expression.Symbol {
	switch name {
	case "dataName":
		return &expression.Symbol{Type: dataNameRow, Func: d.row}
	case "nearDataName":
		return &expression.Symbol{Type: expression.Text, Func: d.near}
	default:
		return nil
	}
}

func (d *dataNames) row(name string) any {
	if g := d.find(name); g != nil {
		return g.row
	}
	return nil
}
