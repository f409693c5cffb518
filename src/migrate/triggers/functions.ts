// The trigger functions. Each serves all tables, and gets its table's facts as the trigger's arguments.
import type { QualifiedName } from '../../model/names.js';
import { quoteString } from '../../sql/postgres/quote.js';
import { insertInto } from './marks.js';

/** PostgreSQL refuses 8,000. This leaves room for the two keys that are not measured. */
const MAX_PAYLOAD_BYTES = 7900;

const DECLARATIONS = `
-- Arguments: the schema, the table, its key, and then each column whose values are kept out.
DECLARE
  key_columns text[] := TG_ARGV[2];
  redacted text[] := TG_ARGV[3:];
  operation text := CASE TG_OP WHEN 'INSERT' THEN 'create' ELSE lower(TG_OP) END;
  actor text := coalesce(nullif(current_setting('app.user_id', true), ''), session_user);
  old_row jsonb;
  new_row jsonb;
  row_key jsonb;`;

const PARTITION = `
  partition_name text := nullif(TG_TABLE_NAME, TG_ARGV[1]);`;

const SKIP_UNCHANGED = `
  IF TG_OP = 'UPDATE' AND OLD *= NEW THEN
    RETURN NULL;
  END IF;`;

const READ_ROWS = `
  old_row := to_jsonb(OLD);
  new_row := to_jsonb(NEW);`;

const TRY_TO_READ_ROWS = `
  BEGIN${READ_ROWS.replaceAll('\n', '\n  ')}
  EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
    -- A json column can hold what jsonb cannot.
    old_row := NULL;
  END;`;

const REDACT = `
  row_key := (SELECT jsonb_object_agg(name, value)
    FROM unnest(key_columns) AS name, jsonb_extract_path(coalesce(new_row, old_row), name) AS value
    WHERE value IS NOT NULL);
  IF coalesce(new_row, old_row) ?& redacted THEN
    old_row := old_row - redacted;
    new_row := new_row - redacted;
  ELSIF coalesce(new_row, old_row) IS NOT NULL THEN
    -- The column may be there under another name.
    RAISE WARNING 'trigger % on % records no values: a redacted column is missing', TG_NAME, TG_RELID::regclass;
    old_row := NULL;
    new_row := NULL;
  END IF;`;

const TYPE = `concat_ws('.', TG_ARGV[0], TG_ARGV[1], operation)`;

export const auditBody = (log: QualifiedName): string => `${DECLARATIONS}${PARTITION}
  changed text[];
BEGIN${SKIP_UNCHANGED}${READ_ROWS}
  IF TG_OP = 'UPDATE' THEN
    changed := ARRAY(SELECT key FROM jsonb_each(new_row) WHERE value <> old_row -> key ORDER BY key COLLATE "C");
  END IF;${REDACT}

  ${insertInto(log)}
    changed_at, changed_by, database_user, transaction_id, schema_name, table_name, partition_name,
    operation, row_key, changed_columns, old_values, new_values
  ) VALUES (
    clock_timestamp(), actor, session_user, txid_current(), TG_ARGV[0], TG_ARGV[1], partition_name,
    operation, row_key, changed, old_row, new_row
  );
  RETURN NULL;
END
`;

export const notifyBody = (channel: string): string => `${DECLARATIONS}${PARTITION}
  message jsonb;
BEGIN${SKIP_UNCHANGED}${TRY_TO_READ_ROWS}${REDACT}

  -- Without the id, PostgreSQL would send equal messages of one transaction only once.
  message := jsonb_build_object(
    'id', gen_random_uuid(), 'type', ${TYPE},
    'schema', TG_ARGV[0], 'entity', TG_ARGV[1], 'partition', partition_name, 'operation', operation,
    'user', actor, 'key', row_key, 'truncated', TG_LEVEL = 'ROW');
  -- A payload of 8,000 bytes would fail the write.
  IF octet_length(concat(message, old_row, new_row)) <= ${MAX_PAYLOAD_BYTES} AND coalesce(new_row, old_row) IS NOT NULL THEN
    message := message || jsonb_build_object('old', old_row, 'new', new_row, 'truncated', false);
  ELSIF octet_length(message::text) > ${MAX_PAYLOAD_BYTES} THEN
    message := message - 'key' - 'user';
  END IF;
  PERFORM pg_notify(${quoteString(channel)}, message::text);
  RETURN NULL;
END
`;

/** ResolveSpec polls for ids that sort after the last one seen, and skips a row with NULL in most columns. */
export const eventsBody = (events: QualifiedName, channel: string): string => `${DECLARATIONS}
  row_id jsonb;
  actor_id bigint := substring(actor FROM '^[0-9]{1,10}$');
  moment timestamptz := clock_timestamp();
  micros bigint := extract(epoch FROM moment) * 1000000;
  -- A UUID of version 7, which rises with the time, to the microsecond.
  event_id uuid := lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000), 3, '0')
    || right(gen_random_uuid()::text, 17);
BEGIN${SKIP_UNCHANGED}${TRY_TO_READ_ROWS}${REDACT}
  row_id := CASE cardinality(key_columns) WHEN 1 THEN row_key -> key_columns[1] ELSE row_key END;

  ${insertInto(events)}
    id, source, type, status, retry_count, error, schema, entity, operation,
    user_id, session_id, instance_id, created_at, metadata, payload
  ) VALUES (
    event_id, 'database', ${TYPE}, 'pending', 0, '', TG_ARGV[0], TG_ARGV[1], operation,
    CASE WHEN actor_id <= 2147483647 THEN actor_id ELSE 0 END, '', current_database(), moment AT TIME ZONE 'UTC',
    jsonb_build_object('table_name', TG_TABLE_SCHEMA || '.' || TG_TABLE_NAME, 'user', actor),
    CASE
      WHEN TG_OP = 'TRUNCATE' THEN '{}'
      WHEN TG_OP = 'INSERT' THEN coalesce(new_row, row_key, '{}')
      WHEN TG_OP = 'DELETE' AND row_id IS NOT NULL THEN jsonb_build_object('id', row_id)
      ELSE jsonb_build_object('id', row_id, 'data', coalesce(new_row, old_row))
    END
  );
  PERFORM pg_notify(${quoteString(channel)}, event_id::text);
  RETURN NULL;
END
`;
