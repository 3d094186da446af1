package cli

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"cgnscheck"
	"cgnscheck/internal/baseline"
	"cgnscheck/internal/config"
	"cgnscheck/internal/schema"
)

// plan is the files of a run, with a checker for each of their configurations.
// Once there is one, no flag, configuration or profile has a mistake.
type plan struct {
	*discovery
	flags    *flags
	choice   config.Choice
	progress *progress
	pictures *pictures
	fixer    *fixer

	checkers map[*config.Config]*cgnscheck.Checker
	// distinct lets configurations with the same profiles and link paths share a checker.
	distinct map[string]*cgnscheck.Checker
	// baselines are by absolute path.
	baselines map[string]*baseline.Baseline
}

func (a *app) plan(ctx context.Context, paths []string) (*plan, error) {
	work, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	finder, err := a.flags.finder(work)
	if err != nil {
		return nil, err
	}
	excluded, err := config.Excluding(work, a.flags.excluded)
	if err != nil {
		return nil, err
	}
	d := &discovery{ctx: ctx, work: work, finder: finder, excluded: excluded, byName: map[string]*input{}, seen: map[string]bool{}, skipped: func(path, why string) {
		if !a.flags.quiet {
			a.say("%s: skipped: %s", path, why)
		}
	}}
	for _, path := range paths {
		if err := d.argument(path); err != nil {
			return nil, err
		}
	}
	var largest int64
	for _, in := range d.inputs {
		largest = max(largest, in.size)
	}
	preferHugePages(largest) // before the schema is loaded, which then gains too
	p := &plan{
		discovery: d, flags: &a.flags, choice: config.NewChoice(a.flags.selected, a.flags.ignored),
		checkers: map[*config.Config]*cgnscheck.Checker{}, distinct: map[string]*cgnscheck.Checker{},
		baselines: map[string]*baseline.Baseline{}, pictures: newPictures(&a.flags, d.inputs),
	}
	if !a.flags.quiet && isTerminal(a.stderr) {
		p.progress = newProgress(a.stderr, d.inputs)
	}
	if err = p.prepareAll(); err == nil {
		p.fixer, err = newFixer(ctx, p, paths)
	}
	return p, err
}

func (p *plan) prepareAll() error {
	for _, in := range p.inputs {
		if in.config == nil {
			continue
		}
		if err := p.prepare(in.config); err != nil {
			return err
		}
		if err := p.compareWithBaseline(in); err != nil {
			return err
		}
	}
	if len(p.checkers) == 0 { // the flags must be right even so
		c, err := p.finder.For(p.work)
		if err != nil {
			return err
		}
		if err := p.prepare(c); err != nil {
			return err
		}
	}
	return p.choice.CheckRules(func() []string { return ids(p.rules()) })
}

func (p *plan) prepare(c *config.Config) error {
	if p.checkers[c] != nil {
		return nil
	}
	f := p.flags
	options := cgnscheck.Options{
		Profiles: f.profilesWith(c), LinkPaths: slices.Concat(f.linkPaths, c.LinkPaths),
		Quick: f.quick, Summary: f.summary, Jobs: f.jobs, MaxMemory: int64(f.maxMemory), NoExternalLinks: f.noExternalLinks, NoLimits: f.noLimits,
		Ignore: func(path, rule, node string) bool {
			in := p.byName[path]
			in.config.Saw(in.absolute, rule, node)
			return in.config.Ignores(p.choice, in.absolute, rule, node)
		},
		Keep:    func(path string, f cgnscheck.Finding) bool { return p.byName[path].comparison.Keep(f) },
		Inspect: p.pictures.inspector(),
	}
	if p.progress != nil {
		options.Progress = p.progress.read
	}
	if cmp.Or(f.baseline, f.writeBaseline, c.Baseline) == "" {
		options.Keep = nil // which spares a repair its last check
	}
	key := fmt.Sprintf("%q %q %t", options.Profiles, options.LinkPaths, options.Keep == nil)
	if p.distinct[key] == nil {
		checker, err := cgnscheck.New(options)
		if err != nil {
			return err
		}
		p.distinct[key] = checker
	}
	p.checkers[c] = p.distinct[key]
	return c.CheckRules(func() []string { return ids(p.checkers[c].Rules()) })
}

// profilesWith adds the flags' profiles to those of c, each once.
func (f *flags) profilesWith(c *config.Config) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Concat(c.Profiles, f.profiles), func(profile string) bool {
		if absolute, err := filepath.Abs(profile); err == nil && !slices.Contains(schema.Profiles(), profile) {
			profile = absolute
		}
		repeated := seen[profile]
		seen[profile] = true
		return repeated
	})
}

// rules lists the rules of all checkers, by id.
func (p *plan) rules() []cgnscheck.Rule {
	var all []cgnscheck.Rule
	for _, key := range slices.Sorted(maps.Keys(p.distinct)) {
		all = append(all, p.distinct[key].Rules()...)
	}
	slices.SortStableFunc(all, func(a, b cgnscheck.Rule) int { return cmp.Compare(a.ID, b.ID) })
	return slices.CompactFunc(all, func(a, b cgnscheck.Rule) bool { return a.ID == b.ID })
}

func ids(rules []cgnscheck.Rule) []string {
	all := make([]string, len(rules))
	for i, rule := range rules {
		all[i] = rule.ID
	}
	return all
}
