#pragma once

#include <functional>

#include "mission/apart/parts_socket.hpp"

namespace headway {

using FreshJob = std::function<Parts()>;

/// Has a new process answer, which has never had a second thread, MPI or SimGrid. Throws
/// `std::runtime_error` if that throws, dies or cannot be started.
///
/// A fork of this process could inherit a lock that another thread holds. So each thread that asks starts
/// the program once more, as its *host*, and the host forks for each question. Both end with that thread,
/// however it ends, and leave SIGINT and SIGTERM to it.
Parts ask_fresh_process(const Parts& question);

/// For the start of `main`. In a host it never returns. `prepare` runs in the host, so it may keep what
/// questions have in common; its job runs in the fork.
void serve_if_host(int argc, char** argv, const std::function<FreshJob(const Parts&)>& prepare);

}  // namespace headway
