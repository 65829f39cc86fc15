// The workspace format. Entry n takes a file from version n to n + 1. A released entry is never
// edited: a change is a new entry, and a new fixture from `npm run fixture`.

export const migrations: readonly string[] = [
  `
  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    file_name TEXT NOT NULL,
    sample_id TEXT,
    observations REAL NOT NULL,
    item_count INTEGER NOT NULL,
    segment_count INTEGER NOT NULL,
    file_options TEXT NOT NULL,
    options TEXT NOT NULL,
    table_summary TEXT NOT NULL,
    profile TEXT NOT NULL,
    comparison TEXT
  ) STRICT;

  CREATE TABLE dataset_chunks (
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    position INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (dataset_id, position)
  ) STRICT;

  CREATE TABLE models (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT
  ) STRICT;

  CREATE TABLE revisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    model_id INTEGER NOT NULL REFERENCES models ON DELETE CASCADE,
    number INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    note TEXT NOT NULL,
    dataset_id INTEGER REFERENCES datasets ON DELETE SET NULL,
    kind TEXT NOT NULL,
    item_count INTEGER NOT NULL,
    segment_count INTEGER NOT NULL,
    log_likelihood REAL,
    digest TEXT NOT NULL,
    recipe TEXT,
    model TEXT NOT NULL,
    UNIQUE (model_id, number)
  ) STRICT;

  CREATE TABLE sweeps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    revision_id INTEGER NOT NULL REFERENCES revisions ON DELETE CASCADE,
    version TEXT NOT NULL,
    claim TEXT,
    planned INTEGER NOT NULL,
    settings TEXT NOT NULL,
    plan TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL DEFAULT '',
    notes TEXT NOT NULL DEFAULT '',
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    revision_id INTEGER NOT NULL REFERENCES revisions ON DELETE CASCADE,
    sweep_id INTEGER REFERENCES sweeps ON DELETE CASCADE,
    version TEXT NOT NULL,
    claim TEXT,
    settings TEXT NOT NULL,
    problem TEXT NOT NULL,
    result TEXT NOT NULL,
    insights TEXT,
    bootstrap TEXT
  ) STRICT;

  CREATE INDEX runs_by_sweep ON runs (sweep_id);
  CREATE INDEX runs_by_revision ON runs (revision_id);
  `,
  `
  -- The numbers that the analyst sees. The runs of sweeps have none, and none is given out twice.
  CREATE TABLE run_numbers (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id INTEGER NOT NULL UNIQUE REFERENCES runs ON DELETE CASCADE
  ) STRICT;

  -- Reports and notes already cite the older runs by their ids.
  INSERT INTO run_numbers (number, run_id) SELECT id, id FROM runs WHERE sweep_id IS NULL;

  CREATE TRIGGER number_run AFTER INSERT ON runs WHEN new.sweep_id IS NULL BEGIN
    INSERT INTO run_numbers (run_id) VALUES (new.id);
  END;

  -- The simulator's scenarios, which hold for all of a model's revisions.
  ALTER TABLE models ADD COLUMN scenarios TEXT;
  `,
];
