// Package format reads and writes instances and schedules.
//
// [Load] and [Read] go by a file's content, not by its name. Where two readings
// fit and differ, they return an error that names both.
package format
