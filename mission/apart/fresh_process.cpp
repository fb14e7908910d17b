#include "mission/apart/fresh_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <system_error>

namespace headway {
namespace {

/// A host is started under this name, with its socket as standard input.
constexpr const char* host_name = "headway: host of missions";
// The last part of an answer is one of these. Before `failed` stands the cause.
constexpr const char* answered = "answered";
constexpr const char* failed = "failed";

/// Else the program would start as itself again.
bool& main_serves_hosts() {
    static bool serves = false;
    return serves;
}

/// Waits for the end of a child, and says what it was.
std::string fate_of(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return "is gone";
        }
    }
    return WIFSIGNALED(status) ? "died of signal " + std::to_string(WTERMSIG(status))
                               : "exited with status " + std::to_string(WEXITSTATUS(status));
}

pid_t spawn_host(const PartsSocket& socket) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, socket.descriptor(), STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    // Such as MPI's sockets, and the lock on a checkpoint.
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);

    // Ctrl-C and job schedulers signal every process, and the missions under way are to finish.
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    std::string name = host_name;
    const std::array<char*, 2> arguments{name.data(), nullptr};
    pid_t host = 0;
    // This is the program that runs, also once a new build has replaced its file.
    const int error = posix_spawn(&host, "/proc/self/exe", &files, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start a process for the mission");
    }
    return host;
}

class Host {
public:
    Host() = default;
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    Host(Host&&) = delete;
    Host& operator=(Host&&) = delete;
    ~Host() {
        if (socket_) {
            dismiss();
        }
    }

    Parts ask(const Parts& question) {
        if (!socket_) {
            auto [ours, theirs] = PartsSocket::pair();
            process_ = spawn_host(theirs);
            socket_.emplace(std::move(ours));
        }
        std::optional<Parts> answer = socket_->send(question) ? socket_->receive() : std::nullopt;
        if (!answer) {
            throw std::runtime_error("the host of the mission's process " + dismiss());
        }
        return std::move(*answer);
    }

private:
    std::string dismiss() {
        socket_.reset();
        return fate_of(process_);
    }

    std::optional<PartsSocket> socket_;
    pid_t process_ = 0;
};

template <class Act>
Parts answer_of(Act act) {
    try {
        return act();
    } catch (const std::exception& error) {
        return {error.what(), failed};
    }
}

Parts answer_in_fork(const FreshJob& job) {
    auto [ours, theirs] = PartsSocket::pair();
    const pid_t host = getpid();
    const pid_t child = fork();
    if (child < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot start a process for the mission");
    }
    if (child == 0) {
        close(STDIN_FILENO);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        const auto work = [&] {
            Parts answer = job();
            answer.emplace_back(answered);
            return answer;
        };
        _exit(getppid() == host && theirs.send(answer_of(work)) ? 0 : 1);
    }
    theirs.close();
    std::optional<Parts> answer = ours.receive();
    const std::string fate = fate_of(child);
    return answer ? std::move(*answer) : Parts{"the mission's process " + fate, failed};
}

[[noreturn]] void serve(const std::function<FreshJob(const Parts&)>& prepare) {
    prctl(PR_SET_NAME, "headway");
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
    // Whoever asks may have died before that, and left a question behind.
    pollfd hang_up{STDIN_FILENO, 0, 0};
    const bool is_orphan = poll(&hang_up, 1, 0) > 0;
    const PartsSocket socket(STDIN_FILENO);
    while (const std::optional<Parts> question = is_orphan ? std::nullopt : socket.receive()) {
        if (!socket.send(answer_of([&] { return answer_in_fork(prepare(*question)); }))) {
            break;
        }
    }
    _exit(0);
}

}  // namespace

Parts ask_fresh_process(const Parts& question) {
    if (!main_serves_hosts()) {
        throw std::logic_error("this program cannot host a mission in a process of its own");
    }
    thread_local Host host;
    Parts answer = host.ask(question);
    if (answer.back() == failed) {
        throw std::runtime_error(answer.front());
    }
    answer.pop_back();
    return answer;
}

void serve_if_host(int argc, char** argv, const std::function<FreshJob(const Parts&)>& prepare) {
    if (argc == 1 && std::strcmp(*argv, host_name) == 0) {
        serve(prepare);
    }
    main_serves_hosts() = true;
}

}  // namespace headway
