// Package evolve is the population loop. Members keep a distance from each
// other that shrinks to nothing as the budget runs out (Constantino and Segura 2022).
package evolve

import (
	"math"
	"slices"

	"github.com/shopkern/shopkern/solver/internal/knob"
	"github.com/shopkern/shopkern/solver/internal/problem"
	"github.com/shopkern/shopkern/solver/internal/run"
)

// Plan says how members come about.
type Plan struct {
	// Size is the most members. Founding also ends after the share Founding of the budget.
	Size     int
	Founding float64
	// Radius is the first least distance, as a share of the founders' mean distance.
	Radius float64
	// Side, unless nil, may put a task of its own before each child.
	Side  func() *run.Task
	Found func(w *run.Worker, first bool) *problem.Solution
	Breed func(w *run.Worker, a, b *problem.Solution, share float64) *problem.Solution
}

type population struct {
	Plan
	run     *run.Run
	members []*member
	brood   []*member
	founded int // founders made or under way
	spread  float64
	began   float64
}

var power, end, tournament, final = knob.I("POWER", 1), knob.F("END", 1), knob.F("TOUR", 0.5), knob.F("FINAL", 0.3)

// Solve evolves a population until the run is done.
func Solve(r *run.Run, plan Plan) {
	p := &population{Plan: plan, run: r, began: r.Share()}
	r.Drive(p.next)
}

func (p *population) next() *run.Task {
	r := p.run
	if p.Side != nil {
		if task := p.Side(); task != nil {
			return task
		}
	}
	var child *member
	if len(p.members) < 2 || p.spread == 0 && p.founded < p.Size && p.share() < p.Founding {
		first := p.founded == 0
		p.founded++
		return &run.Task{
			Work:  func(w *run.Worker) { child = newMember(w.Problem, p.Found(w, first)) },
			Merge: func() { r.Offer(child.Solution); p.members = append(p.members, child) },
		}
	}
	if p.spread == 0 {
		p.spread, p.Size = 1, len(p.members)
		for i, m := range p.members {
			p.spread += float64(m.distance(r.Problem, p.members[(i+1)%len(p.members)], math.MaxInt64)) / float64(len(p.members))
		}
	}
	i, j := r.Rand.IntN(len(p.members)), r.Rand.IntN(len(p.members)-1)
	if other := r.Rand.IntN(len(p.members)); r.Rand.Float64() < tournament && p.members[other].Value < p.members[i].Value {
		i = other
	}
	a, b, share := p.members[i], p.members[(i+1+j)%len(p.members)], p.share()
	for range max(mate, -mate) {
		c := p.members[(i+1+r.Rand.IntN(len(p.members)-1))%len(p.members)]
		if (a.distance(r.Problem, c, math.MaxInt64) < a.distance(r.Problem, b, math.MaxInt64)) == (mate > 0) {
			b = c
		}
	}
	return &run.Task{
		Work:  func(w *run.Worker) { child = newMember(w.Problem, p.Breed(w, a.Solution, b.Solution, share)) },
		Merge: func() { r.Offer(child.Solution); p.admit(child) },
	}
}

func (p *population) share() float64 { return (p.run.Share() - p.began) / (1 - p.began) }

var mate, bnp = knob.I("MATE", 0), knob.I("BNP", 0)
var crowd = knob.I("CROWD", 1)

// admit lets a child compete with the members within the radius, or else with the worst.
func (p *population) admit(child *member) {
	left := max(0, 1-p.share()/end)
	if power == 2 {
		left *= left
	} else if power == 0 {
		left = math.Sqrt(left)
	}
	radius := int64(float64(p.spread*p.Radius) * left)
	size := max(2, int(float64(p.Size)*(1-(1-final)*p.share())+0.5))
	if bnp > 0 {
		if p.brood = append(p.brood, child); len(p.brood) >= max(1, size/bnp) {
			p.survive(radius, size)
		}
		return
	}
	worst := 0
	for i, m := range p.members {
		if m.Value > p.members[worst].Value {
			worst = i
		}
	}
	if len(p.members) > size {
		p.members = slices.Delete(p.members, worst, worst+1)
		p.admit(child)
		return
	}
	if child.Value > p.members[worst].Value && len(p.members) == size {
		return
	}
	var near []*member
	for _, m := range p.members {
		if child.distance(p.run.Problem, m, radius) <= radius {
			if m.Value < child.Value {
				return
			}
			near = append(near, m)
		}
	}
	if crowd == 1 && len(near) > 0 && len(p.members)-len(near) >= 1 {
		p.members = append(slices.DeleteFunc(p.members, func(m *member) bool { return slices.Contains(near, m) }), child)
		return
	}
	if len(near) > 0 {
		worst = slices.Index(p.members, slices.MaxFunc(near, func(a, b *member) int { return int(min(1, max(-1, a.Value-b.Value))) }))
	} else if len(p.members) < size {
		p.members = append(p.members, child)
		return
	}
	p.members[worst] = child
}

func (p *population) survive(radius int64, size int) {
	pool := append(p.brood, p.members...)
	p.brood, p.members = nil, nil
	nearest := slices.Repeat([]int64{math.MaxInt64}, len(pool))
	for len(p.members) < size && len(p.members) < len(pool) {
		pick := -1
		for i, m := range pool {
			if nearest[i] < 0 {
				continue
			}
			if pick < 0 || nearest[i] > radius && (nearest[pick] <= radius || m.Value < pool[pick].Value) || nearest[pick] <= radius && nearest[i] > nearest[pick] {
				pick = i
			}
		}
		p.members, nearest[pick] = append(p.members, pool[pick]), -1
		for i, m := range pool {
			if nearest[i] > 0 {
				nearest[i] = min(nearest[i], m.distance(p.run.Problem, pool[pick], min(radius, nearest[i])))
			}
		}
	}
}
