package wire

import (
	"bytes"
	"compress/gzip"
	"errors"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"github.com/shopplan/shopplan/internal/run/policyfile"
)

// PutPolicy makes a policy the data of a ConfigMap.
func PutPolicy(cm *corev1.ConfigMap, f *policyfile.File) error {
	var text, packed bytes.Buffer
	if err := f.Write(&text); err != nil || text.Len() <= partBytes {
		cm.Data = map[string]string{PolicyKey: text.String()}
		return err
	}
	zip := gzip.NewWriter(&packed)
	_, err := text.WriteTo(zip)
	err = errors.Join(err, zip.Close())
	cm.BinaryData = map[string][]byte{PackedPolicyKey: packed.Bytes()}
	return err
}

// GetPolicy reads the policy in a ConfigMap.
func GetPolicy(cm *corev1.ConfigMap) (*policyfile.File, error) {
	return policyfile.Read(bytes.NewReader(slices.Concat([]byte(cm.Data[PolicyKey]), cm.BinaryData[PackedPolicyKey])))
}
