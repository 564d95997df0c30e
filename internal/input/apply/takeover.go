package apply

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// owned is the top two levels of a manager's fields.
type owned map[string]map[string]json.RawMessage

// takeOver makes the spec the import's own, if another manager has orders in it. Server-side apply removes
// only what its own manager wrote, so orders that were once applied by hand would stay open for ever.
func takeOver(ctx context.Context, kube client.Client, model *v1alpha1.ShopModel, warn func(string)) error {
	if !slices.ContainsFunc(model.ManagedFields, func(e metav1.ManagedFieldsEntry) bool { return rivalFields(e) != nil }) {
		return nil
	}
	key, annotations := client.ObjectKeyFromObject(model), map[string]string{}
	if value, has := model.Annotations[lineEndAnnotation]; has {
		annotations[lineEndAnnotation] = value
	}
	// Applying the spec as it is changes nothing, and makes the import one of its owners.
	if _, err := write(ctx, kube, key, &model.Spec, annotations); err != nil {
		return err
	}
	shared := &v1alpha1.ShopModel{}
	if err := kube.Get(ctx, key, shared); err != nil {
		return err
	}
	sole := shared.DeepCopy()
	for i, entry := range sole.ManagedFields {
		if fields := rivalFields(entry); fields != nil {
			delete(fields, "f:spec")
			raw, err := json.Marshal(fields)
			if err != nil {
				return err
			}
			sole.ManagedFields[i].FieldsV1 = metav1.NewFieldsV1(string(raw))
			warn(fmt.Sprintf("What %s wrote into the model's spec gives way to the export.", entry.Manager))
		}
	}
	return kube.Patch(ctx, sole, client.MergeFrom(shared), client.FieldOwner(fieldManager))
}

// rivalFields returns the fields of another manager that has any of the orders, or nil.
func rivalFields(entry metav1.ManagedFieldsEntry) (fields owned) {
	mine := entry.Manager == fieldManager && entry.Operation == metav1.ManagedFieldsOperationApply
	if mine || entry.FieldsV1 == nil || json.Unmarshal(entry.FieldsV1.GetRawBytes(), &fields) != nil || fields["f:spec"]["f:jobs"] == nil {
		return nil
	}
	return fields
}
