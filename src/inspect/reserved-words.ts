// The words that each engine takes for a name only in quotes. PostgreSQL's are in sql/postgres/quote.ts.
import { words } from '../model/lists.js';

const EVERYWHERE = `add all alter and as between case check collate constraint create default delete distinct drop else
  exists foreign from group having in index insert into is join not null on or order primary references select set table
  then to union unique update values when where`;

const withCommon = (own: string): ReadonlySet<string> => new Set(words(`${EVERYWHERE} ${own}`));

export const SQLITE_WORDS = withCommon(
  'autoincrement commit deferrable escape except intersect isnull limit nothing notnull returning transaction using',
);

export const MYSQL_WORDS = withCommon(`accessible analyze asc asensitive before bigint binary blob both by call cascade
  change char character column condition continue convert cross cube cume_dist current_date current_time
  current_timestamp current_user cursor database databases day_hour day_microsecond day_minute day_second dec decimal
  declare delayed dense_rank desc describe deterministic distinctrow div double dual each elseif empty enclosed escaped
  except exit explain external false fetch first_value float float4 float8 for force fulltext function generated get
  grant grouping groups high_priority hour_microsecond hour_minute hour_second if ignore infile inner inout insensitive
  int int1 int2 int3 int4 int8 integer intersect interval io_after_gtids io_before_gtids iterate json_table key keys
  kill lag last_value lateral lead leading leave left library like limit linear lines load localtime localtimestamp lock
  long longblob longtext loop low_priority manual match maxvalue mediumblob mediumint mediumtext middleint
  minute_microsecond minute_second mod modifies natural no_write_to_binlog nth_value ntile numeric of optimize
  optimizer_costs option optionally out outer outfile over parallel partition percent_rank precision procedure purge
  qualify range rank read read_write reads real recursive regexp release rename repeat replace require resignal restrict
  return revoke right rlike row row_number rows schema schemas second_microsecond sensitive separator sets show signal
  smallint spatial specific sql sql_big_result sql_calc_found_rows sql_small_result sqlexception sqlstate sqlwarning ssl
  starting stored straight_join system tablesample terminated tinyblob tinyint tinytext trailing trigger true undo
  unlock unsigned usage use using utc_date utc_time utc_timestamp varbinary varchar varcharacter varying virtual while
  window with write xor year_month zerofill`);

export const MSSQL_WORDS = withCommon(`any asc authorization backup begin break browse bulk by cascade checkpoint close
  clustered coalesce column commit compute contains containstable continue convert cross current current_date
  current_time current_timestamp current_user cursor database dbcc deallocate declare deny desc disk distributed double
  dump end errlvl escape except exec execute exit external fetch file fillfactor for freetext freetexttable full
  function goto grant holdlock identity identity_insert identitycol if inner intersect key kill left like lineno load
  merge national nocheck nonclustered nullif of off offsets open opendatasource openquery openrowset openxml option
  outer over percent pivot plan precision print proc procedure public raiserror read readtext reconfigure replication
  restore restrict return revert revoke right rollback rowcount rowguidcol rule save schema securityaudit
  semantickeyphrasetable semanticsimilaritydetailstable semanticsimilaritytable session_user setuser shutdown some
  statistics system_user tablesample textsize top tran transaction trigger truncate try_convert tsequal unpivot
  updatetext use user varying view waitfor while with writetext`);
