#pragma once

#include <string_view>

namespace fluxscope {

/// For Ctrl-C, a request to terminate and the closing of the terminal. A signal that was ignored
/// stays so. It comes before the two below.
void handleEndingSignals(void (*handler)(int));

/// A handler may do little, so it wakes a thread that does the rest.
void wakeFromHandler();
void waitForHandler();

/// To the standard error, even while another thread is stuck in printing.
void printWithoutLock(std::string_view text);

} // namespace fluxscope
