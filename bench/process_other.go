//go:build !unix

package bench

import "os/exec"

func runApart(cmd *exec.Cmd) error { return cmd.Run() }
