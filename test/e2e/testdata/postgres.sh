#!/usr/bin/env bash
# postgres.sh BIN DIR ADDRESS: starts a PostgreSQL in DIR with erp.sql in it, and makes the image local.test/psql:1 of its client.
# The server ends with the test cluster's PID namespace.
set -euo pipefail
bin=$1 dir=$2 address=$3
as_nobody() { setpriv --reuid nobody --regid nogroup --clear-groups env -C "$dir" LC_ALL=C "$@"; }
install -d -o nobody "$dir"
as_nobody "$bin/initdb" -D data -U admin -E LATIN2 --auth-local=trust --auth-host=scram-sha-256 >/dev/null
echo "host all all samenet scram-sha-256" >>"$dir/data/pg_hba.conf"
as_nobody "$bin/pg_ctl" start --wait -D data -l log -o "-h $address -k $dir" >/dev/null
"$bin/psql" -q -v ON_ERROR_STOP=1 -h "$dir" -U admin postgres -f "$(dirname "$0")/erp.sql"

cd "$dir"
install -D "$bin/psql" root/usr/bin/psql
for library in $(ldd "$bin/psql" | grep -o '/[^ ]*'); do install -D "$library" "root$library"; done
tar -C root -cf layer.tar .
printf '{"architecture":"%s","os":"linux","config":{"Env":["PATH=/usr/bin"]},"rootfs":{"type":"layers","diff_ids":["sha256:%s"]}}' \
  "$(dpkg --print-architecture)" "$(sha256sum <layer.tar | cut -d' ' -f1)" >config.json
echo '[{"Config":"config.json","RepoTags":["local.test/psql:1"],"Layers":["layer.tar"]}]' >manifest.json
tar -c manifest.json config.json layer.tar | $CTR images import --snapshotter native - >/dev/null
