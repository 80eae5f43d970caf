"""The workflow's steps: each reads files, calls the stages and writes files."""
