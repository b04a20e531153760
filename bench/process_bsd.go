//go:build unix && !linux

package bench

import "syscall"

func tieToParent(*syscall.SysProcAttr) (release func()) { return func() {} }
