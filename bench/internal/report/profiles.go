package report

import (
	"os"

	"github.com/shopkern/shopkern/bench/internal/store"
	"github.com/shopkern/shopkern/pprof"
)

// MergeProfiles writes the sum of each configuration's profiles into the folder.
func MergeProfiles(folder store.Folder) error {
	r, err := Read(folder, nil, 0)
	if err == nil {
		_, err = r.phases()
	}
	return err
}

// phases merges the profiles, and gives the share of each phase.
func (r *Report) phases() (table, error) {
	t := table{Title: "Phases", Caption: "Percent of the CPU time. The merged profiles are in the folder profiles.", Labels: 1, Head: []string{"Phase"}}
	for k, c := range r.configurations {
		var paths []string
		for _, in := range r.instances {
			for i := 0; c.Profile && i < len(in.cells[k].good); i++ {
				path := r.folder.RunPath(store.Run{Configuration: c, Instance: in.Instance, Seed: in.cells[k].good[i].Seed}, ".pprof")
				if _, err := os.Stat(path); err == nil {
					paths = append(paths, path)
				}
			}
		}
		if paths == nil {
			continue
		}
		phases, err := merged(r.folder.Path("profiles", store.Slug(c.Name)+".pprof"), paths)
		if err != nil {
			return t, err
		}
		t.Head = append(t.Head, c.Name)
		for i, p := range phases {
			if i == len(t.Rows) {
				t.Rows = append(t.Rows, []string{p.Name})
			}
			t.Rows[i] = append(t.Rows[i], fixed(100*p.Share, 1))
		}
	}
	return t, nil
}

func merged(path string, parts []string) ([]pprof.Phase, error) {
	data, err := pprof.Merge(parts)
	if err == nil {
		err = store.Write(path, data)
	}
	if err != nil {
		return nil, err
	}
	return pprof.Phases(path)
}
