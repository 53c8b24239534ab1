/** What all commands share: the console, the report, exit codes and common options. */
@NullMarked
package dev.echelon.cli.command;

import org.jspecify.annotations.NullMarked;
