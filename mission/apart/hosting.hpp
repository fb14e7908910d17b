#pragma once

namespace headway {

/// A program that plays missions with shared cells calls this first in `main`, since it is started again to
/// host them. In such a host it never returns.
void host_missions_if_asked(int argc, char** argv);

}  // namespace headway
