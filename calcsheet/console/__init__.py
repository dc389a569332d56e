"""The commands that need no server and no set-up: calc, size, design, forces and schema."""
