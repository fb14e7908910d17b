# The model version is a hash of all the code that can change what a run yields, and of the versions of the
# libraries that compute for it. A number raised by hand would be forgotten, and results of two models merged.
if(CMAKE_SCRIPT_MODE_FILE)
    file(STRINGS "${LIST}" files)
    set(hashes "${LIBRARIES}")
    foreach(file IN LISTS files)
        file(SHA256 "${ROOT}/${file}" hash)
        string(APPEND hashes " ${file} ${hash}")
    endforeach()
    string(SHA256 version "${hashes}")
    string(SUBSTRING "${version}" 0 12 version)
    file(WRITE "${OUTPUT}" "#include \"analysis/work/model_version.hpp\"\n"
                           "std::string_view headway::model_version() { return \"${version}\"; }\n")
    return()
endif()

function(headway_model_version target)
    set(files "")
    foreach(folder sim comms onboard trackside config mission analysis)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
             "${PROJECT_SOURCE_DIR}/${folder}/*.[ch]pp")
        list(APPEND files ${found})
    endforeach()
    # These only show or store what has been played.
    list(FILTER files EXCLUDE REGEX "^(analysis/(fit|report)|mission/(export|field|log|replay))/")
    string(JOIN "\n" lines ${files})
    set(list "${CMAKE_CURRENT_BINARY_DIR}/model_files.txt")
    file(GENERATE OUTPUT "${list}" CONTENT "${lines}\n")
    list(TRANSFORM files PREPEND "${PROJECT_SOURCE_DIR}/")
    add_custom_command(OUTPUT model_version.cpp
                       COMMAND "${CMAKE_COMMAND}" -DOUTPUT=model_version.cpp "-DLIST=${list}"
                               "-DROOT=${PROJECT_SOURCE_DIR}"
                               "-DLIBRARIES=${Boost_VERSION} ${Eigen3_VERSION} ${Sleef_VERSION} ${GeographicLib_VERSION} ${SimGrid_VERSION}"
                               -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
                       DEPENDS "${CMAKE_CURRENT_FUNCTION_LIST_FILE}" "${list}" ${files} VERBATIM)
    target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/model_version.cpp")
endfunction()
