package worklist

import (
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// Bytes guesses at the size of some lists, in memory or as text, without making them.
func Bytes(in *convert.Input, s *shop.Shop, lists *study.Lists) (size int) {
	const perLine, perName = 250, 16
	// named is what it takes to name all the groups that list each operation.
	named := make([]int, len(s.Ops))
	for g, lines := range lists.Groups {
		for _, line := range lines {
			named[line.Op] += perName + len(s.Groups[g].Name)
		}
	}
	for g, lines := range lists.Groups {
		for _, line := range lines {
			j := s.Ops[line.Op].Job
			size += perLine + len(s.Jobs[j].Name) + named[line.Op]
			size += len(in.Model.Jobs[j].Product) + len(in.Model.Jobs[j].Customer) + len(in.Operation(s, line.Op).Label)
			for pool := range s.PoolTime(s.ModeOn(line.Op, g)) {
				size += perName + len(s.Pools[pool].Name)
			}
			if line.Batch > 0 {
				size += batchShown * (perName + len(s.Jobs[j].Name))
			}
			if line.Op > s.Jobs[j].First {
				size += named[line.Op-1]
				continue
			}
			for _, part := range s.Parts(j) {
				size += perName + len(s.Jobs[part].Name)
			}
		}
	}
	return size
}
