package wire

import (
	"encoding/json"
	"fmt"

	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/output/report"
)

// reportFormat is stored in users' clusters. Every later release must read it: see testdata.
const reportFormat = 1

var reportLimit = limit{96 << 20, 4 << 20}

type storedReport struct {
	Format int `json:"format"`
	report.Data
}

// EncodeReport packs a run's report.
func EncodeReport(data *report.Data) ([]byte, error) { return pack(storedReport{reportFormat, *data}) }

// DecodeReport unpacks a run's report.
func DecodeReport(data []byte) (*report.Data, error) {
	var stored storedReport
	text, err := reportLimit.unzip(data)
	if err == nil {
		err = json.Unmarshal(text, &stored)
	}
	if err != nil {
		return nil, fmt.Errorf("the report's data is damaged: %w", err)
	}
	if stored.Format != reportFormat {
		return nil, fmt.Errorf("the report's data has format %d, which this version does not know; use the operator's version of shopplan", stored.Format)
	}
	return &stored.Data, nil
}

// DecodeStanding unpacks only what the next result is compared with. It is nil for a report that is damaged, or of an earlier release.
func DecodeStanding(data []byte) *advise.Standing {
	var stored struct {
		Standing *advise.Standing `json:"standing"`
	}
	if text, err := reportLimit.unzip(data); err != nil || json.Unmarshal(text, &stored) != nil {
		return nil
	}
	return stored.Standing
}
