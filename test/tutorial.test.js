// The manual's tutorial and recipes, run as they are printed, with the packed tarball in an empty folder.
import { execSync, spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, readFileSync } from 'node:fs';
import { load as parse } from 'js-yaml';
import { expect, test } from 'vitest';
import { folderWith } from './support/cli.js';
import { codeBlocks } from './support/docs.js';
import { column, load, run } from './support/postgres.js';

const env = {
  ...process.env,
  npm_config_prefer_offline: 'true',
  npm_config_ignore_scripts: 'true',
  npm_config_audit: 'false',
  npm_config_yes: 'false',
  GIT_CONFIG_GLOBAL: '/dev/null',
  ...Object.fromEntries(
    ['AUTHOR', 'COMMITTER'].flatMap((role) => [
      [`GIT_${role}_NAME`, 'test'],
      [`GIT_${role}_EMAIL`, 'test@example.invalid'],
    ]),
  ),
};

test('a new user gets from an empty folder to a verified migration, guarded by CI and a hook', async () => {
  const folder = folderWith();
  const shell = (script) =>
    spawnSync('bash', ['-eo', 'pipefail', '-c', script], { cwd: folder.cwd, env, encoding: 'utf8' });
  function expectExit(script, status, said = '') {
    const result = shell(script);
    expect(result.status, `${script}\n${result.stderr}`).toBe(status);
    expect(result.stderr).toContain(said);
  }
  execSync(`npm pack --silent --ignore-scripts --pack-destination "${folder.cwd}"`);
  expectExit('git init --quiet', 0);

  const blocks = (language) => codeBlocks('docs/tutorial.md', language);
  const [install, setUp, commit, check, generate, migrate, ...unrun] = blocks('sh');
  const [[first, added], [written, stale]] = [blocks('dbml'), blocks('text')];
  expect(unrun).toEqual([]);
  expectExit(install, 0);
  folder.write('shop.dbml', first);
  expectExit(setUp, 0, written);
  expect(readFileSync(folder.path(/\$schema=(.*)/.exec(folder.read('relspec.config.yaml'))[1]), 'utf8')).toContain(
    'targets',
  );
  expectExit(commit, 0);
  const database = await load(folder.read('db/schema.sql'));

  const [[step], hooks] = codeBlocks('docs/ci.md', 'yaml').map((text) => parse(text));
  folder.write('.git/hooks/pre-commit', codeBlocks('docs/ci.md', 'sh')[0]);
  chmodSync(folder.path('.git/hooks/pre-commit'), 0o755);
  const guards = [step.run, hooks.repos[0].hooks[0].entry];

  appendFileSync(folder.path('shop.dbml'), added);
  for (const script of [check, ...guards]) expectExit(script, 2, stale);
  expectExit('git commit --all --message Stale', 1, stale);

  expectExit(generate, 0);
  expectExit(migrate, 0);
  const migration = folder.read('migrations/002_refunds.sql');
  expect(migration).toContain(blocks('sql')[0]);
  await run(database, migration);
  expect(await column(database, 'SELECT count(*)::int FROM refunds')).toEqual([0]);
  for (const name of ['src/db/schema.ts', 'docs/schema.svg']) expect(folder.read(name)).toContain('refunds');
  for (const script of [...guards, 'git commit --all --message Refunds']) expectExit(script, 0);
}, 240_000);
