// Go's own tools, on generated packages. The packages that those import are stand-ins with the same names.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const tool = (name) => join(process.env.RELSPEC_TEST_GO ?? '', name);

/** Where a folder is named, the tests fail without Go in it. */
export const HAS_GO = Boolean(process.env.RELSPEC_TEST_GO) || spawnSync('go', ['version']).status === 0;

const types = (names, shape) => names.split(/\s+/).map((name) => `type ${name} ${shape}`);

const STAND_INS = {
  'github.com/uptrace/bun': ['bun', ...types('BaseModel DB', 'struct{}'), 'func (*DB) RegisterModel(...any) {}'],
  'github.com/lib/pq': [
    'pq',
    ...types('BoolArray ByteaArray Float32Array Float64Array Int32Array Int64Array StringArray', '[]any'),
  ],
  'github.com/bitechdev/ResolveSpec/pkg/spectypes': [
    'spectypes',
    ...types(
      `SqlInt16 SqlInt32 SqlInt64 SqlFloat64 SqlBool SqlString SqlUUID SqlTimeStamp SqlDate SqlTime SqlJSONB SqlVector
       SqlStringArray SqlInt16Array SqlInt32Array SqlInt64Array SqlFloat32Array SqlFloat64Array SqlBoolArray SqlUUIDArray`,
      'struct{}',
    ),
  ],
};

function moduleFiles() {
  const paths = Object.keys(STAND_INS);
  const links = paths.flatMap((path, i) => [`require ${path} v0.0.0`, `replace ${path} => ./_stand_ins/${i}`]);
  return [
    { path: 'go.mod', text: ['module generated', 'go 1.18', ...links, ''].join('\n') },
    ...paths.flatMap((path, i) => [
      { path: `_stand_ins/${i}/go.mod`, text: `module ${path}\ngo 1.18\n` },
      { path: `_stand_ins/${i}/all.go`, text: `package ${STAND_INS[path].join('\n')}\n` },
    ]),
  ];
}

/** Runs each command in a module of these files, offline, and returns what each printed. */
export function inModule(files, ...commands) {
  const cwd = mkdtempSync(join(tmpdir(), 'relspec-go-'));
  const env = { ...process.env, GOPROXY: 'off', GOTOOLCHAIN: 'local', GOWORK: 'off', GOFLAGS: '', CGO_ENABLED: '0' };
  try {
    for (const { path, text } of [...moduleFiles(), ...files]) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    return commands.map(([name, ...args]) => {
      const { error, status, stdout, stderr } = spawnSync(tool(name), args, { cwd, env, encoding: 'utf8' });
      if (error) throw error;
      return `${stdout}${stderr}${status === 0 ? '' : `exit ${status}`}`;
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
