package bench

import (
	"runtime"
	"syscall"
)

// tieToParent makes a process die with the campaign, also after kill -9. The
// signal comes when the thread that has started it ends, so that thread is held.
func tieToParent(attributes *syscall.SysProcAttr) (release func()) {
	attributes.Pdeathsig = syscall.SIGKILL
	runtime.LockOSThread()
	return runtime.UnlockOSThread
}
