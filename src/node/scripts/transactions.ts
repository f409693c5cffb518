// Whether a script runs as one transaction.
import type { Node } from 'libpg-query';
import { fail } from '../../model/diagnostics.js';
import { words } from '../../model/lists.js';
import type { Statement } from '../../readers/pgsql/script/source/statement.js';
import { as, tagOf } from '../../readers/pgsql/script/source/tree.js';

export const OPT_OUT = '-- relspec:no-transaction';

export interface Course {
  /**
   * `given`: the runner starts a transaction. `own`: the script starts one. The runner commits both, so the script's
   * last COMMIT is not among the statements. `none`: the statements run as they are written.
   */
  readonly transaction: 'given' | 'own' | 'none';
  readonly statements: readonly Statement[];
}

const NEVER_IN_TRANSACTION = words('CreatedbStmt DropdbStmt CreateTableSpaceStmt DropTableSpaceStmt AlterSystemStmt');

/** Those that are sure from their text. The server refuses the others when their turn comes. */
function refusesTransaction(node: Node): boolean {
  return Boolean(
    NEVER_IN_TRANSACTION.includes(tagOf(node)) ||
      as(node, 'IndexStmt')?.concurrent ||
      as(node, 'DropStmt')?.concurrent ||
      as(node, 'VacuumStmt')?.is_vacuumcmd ||
      as(node, 'ReindexStmt')?.params?.some((param) => {
        const option = as(param, 'DefElem');
        return option?.defname === 'concurrently' && !option.arg;
      }),
  );
}

function controlOf({ node }: Statement): 'begin' | 'commit' | 'rollback' | 'prepare' | undefined {
  const kind = as(node, 'TransactionStmt')?.kind;
  if (kind === 'TRANS_STMT_BEGIN' || kind === 'TRANS_STMT_START') return 'begin';
  if (kind === 'TRANS_STMT_COMMIT') return 'commit';
  if (kind === 'TRANS_STMT_ROLLBACK') return 'rollback';
  return kind === 'TRANS_STMT_PREPARE' ? 'prepare' : undefined;
}

function refuse(statement: Statement, message: string, hint?: string): never {
  return fail('cannot-run', message, { source: statement.source(), hint });
}

/** A transaction that stayed open would be undone without a word, when the script's session ends. */
function checkOwnTransactions(statements: readonly Statement[]): void {
  let open: Statement | undefined;
  for (const statement of statements) {
    const control = controlOf(statement);
    if (control === 'prepare') refuse(statement, 'A script cannot leave its transaction for another session to end.');
    if (control === 'begin' && open) refuse(statement, 'A transaction is open here already.');
    if (control && control !== 'begin' && !open) refuse(statement, 'No BEGIN comes before this.');
    if (open && refusesTransaction(statement.node)) {
      refuse(statement, 'This statement cannot run in a transaction.', 'Move it behind the COMMIT.');
    }
    if (control) open = control === 'begin' || as(statement.node, 'TransactionStmt')?.chain ? statement : undefined;
  }
  if (open) refuse(open, 'This transaction is never committed.');
}

/** Whether nothing but settings stands outside one BEGIN and COMMIT. */
function isOneTransaction(statements: readonly Statement[]): boolean {
  const [begin, end] = statements.filter(controlOf);
  const first = statements.find(({ node }) => tagOf(node) !== 'VariableSetStmt');
  return begin === first && end !== undefined && end === statements.at(-1) && controlOf(end) === 'commit';
}

export function courseOf(statements: readonly Statement[], optsOut: boolean): Course {
  checkOwnTransactions(statements);
  if (isOneTransaction(statements)) return { transaction: 'own', statements: statements.slice(0, -1) };
  if (optsOut || statements.some(controlOf)) return { transaction: 'none', statements };
  const misplaced = statements.find(({ node }) => refusesTransaction(node));
  if (misplaced) {
    refuse(misplaced, 'This statement cannot run in a transaction.', `Start the script with the line ${OPT_OUT}`);
  }
  return { transaction: 'given', statements };
}
