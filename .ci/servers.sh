# Throwaway database servers, each with a folder in $servers. They listen on loopback alone, and ask for passwords.
# Each start_ function prints its server's URL.

as_user() {
  if [ "$(id -u)" = 0 ]; then runuser -u "$1" -- "${@:2}"; else sudo -u "$1" -- "${@:2}"; fi
}

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })'
}

new_password() {
  node -p 'crypto.randomUUID()'
}

start_postgres() {
  local bin port password
  bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
  port=$(free_port)
  password=$(new_password)
  chmod go+x "$servers"
  mkdir -m 700 "$servers/postgres"
  cd "$servers/postgres"
  echo "$password" > password
  as_user root chown -R postgres "$PWD"
  as_user postgres "$bin/initdb" --pgdata data --auth scram-sha-256 --pwfile password --encoding UTF8 --locale C --no-sync >&2
  as_user postgres "$bin/pg_ctl" start --pgdata data --log log --wait \
    --options "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" >&2
  echo "postgresql://postgres:$password@127.0.0.1:$port/postgres"
}

# Takes the table of accounts, the program and its own options. It serves the data in this folder, and gives root a
# password before anyone can connect.
serve_mysql_protocol() {
  local port password
  port=$(free_port)
  password=$(new_password)
  cat > init.sql << SQL
DELETE FROM mysql.$1 WHERE user IN ('', 'root') AND host <> 'localhost' OR user = '';
FLUSH PRIVILEGES;
ALTER USER root@localhost IDENTIFIED BY '$password';
CREATE USER root@'127.0.0.1' IDENTIFIED BY '$password';
GRANT ALL ON *.* TO root@'127.0.0.1' WITH GRANT OPTION;
SQL
  "$2" --no-defaults --user="$(id -un)" --datadir="$PWD/data" --socket="$PWD/socket" --init-file="$PWD/init.sql" \
    --bind-address=127.0.0.1 --port="$port" --skip-name-resolve --skip-log-bin --performance-schema=OFF \
    --innodb-flush-log-at-trx-commit=0 "${@:3}" > log 2>&1 &
  echo $! > pid
  for _ in $(seq 600); do
    if grep -qs "port: $port" log; then
      echo "mysql://root:$password@127.0.0.1:$port"
      return
    fi
    kill -0 "$(cat pid)" 2> /dev/null || break
    sleep 0.2
  done
  cat log >&2
  return 1
}

start_mysql() {
  mkdir -m 700 "$servers/mysql"
  cd "$servers/mysql"
  "$MYSQL_BIN/mysqld" --no-defaults --user="$(id -un)" --datadir="$PWD/data" --initialize-insecure >&2
  serve_mysql_protocol user "$MYSQL_BIN/mysqld" --mysqlx=OFF
}

start_mariadb() {
  mkdir -m 700 "$servers/mariadb"
  cd "$servers/mariadb"
  mariadb-install-db --no-defaults --user="$(id -un)" --datadir="$PWD/data" --auth-root-authentication-method=normal \
    --skip-test-db --skip-name-resolve > /dev/null
  serve_mysql_protocol global_priv /usr/sbin/mariadbd
}

stop_servers() {
  local pid file
  if pid=$(as_user root head -n 1 "$servers/postgres/data/postmaster.pid" 2> /dev/null); then
    as_user postgres kill -INT "$pid"
    while as_user root test -e "$servers/postgres/data/postmaster.pid"; do sleep 0.1; done
  fi
  # Their data is thrown away, so they need not save it.
  for file in "$servers"/{mysql,mariadb}/pid; do
    [ ! -e "$file" ] || kill -KILL "$(cat "$file")" 2> /dev/null || true
  done
}
