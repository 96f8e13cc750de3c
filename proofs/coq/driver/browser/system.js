// The system as the command sees it, in place of js_of_ocaml's, which can reach real files.
// js_of_ocaml links this file, so it is in ES5. Its globalThis is the host of outercheck.js.

//Provides: caml_custom_ops
var caml_custom_ops = { integer: globalThis.integer_operations };

//Provides: caml_sys_argv
//Requires: caml_string_of_jsstring
function caml_sys_argv(_unit) {
  return [0, "outercheck-verified"].concat(globalThis.words.map(caml_string_of_jsstring));
}

//Provides: caml_sys_exit
function caml_sys_exit(code) { return globalThis.exit(code); }

//Provides: caml_sys_getenv
//Requires: caml_raise_not_found
function caml_sys_getenv(_name) { return caml_raise_not_found(); }

//Provides: caml_sys_executable_name const
function caml_sys_executable_name(_unit) { return "outercheck-verified"; }

//Provides: caml_sys_get_config const
function caml_sys_get_config(_unit) { return [0, "Unix", 32, 0]; }

//Provides: caml_sys_const_ostype_unix const
function caml_sys_const_ostype_unix(_unit) { return 1; }

//Provides: caml_sys_const_ostype_win32 const
function caml_sys_const_ostype_win32(_unit) { return 0; }

//Provides: caml_sys_const_ostype_cygwin const
function caml_sys_const_ostype_cygwin(_unit) { return 0; }

//Provides: caml_sys_const_max_wosize const
function caml_sys_const_max_wosize(_unit) { return 0x1fffffff; }

// A descriptor is 0, 1 or 2, or else the bytes of a file.
//Provides: caml_sys_open
//Requires: caml_jsstring_of_string, caml_raise_with_string, caml_global_data
function caml_sys_open(name, _flags, _permissions) {
  return globalThis.files.get(caml_jsstring_of_string(name)) ||
    caml_raise_with_string(caml_global_data.Sys_error, name + ": No such file or directory");
}

//Provides: caml_ml_open_descriptor_in
function caml_ml_open_descriptor_in(descriptor) {
  return { unread: descriptor === 0 ? globalThis.files.get("-") || new Uint8Array(0) : descriptor };
}

//Provides: caml_ml_input
//Requires: caml_blit_bytes, caml_bytes_of_array
function caml_ml_input(channel, buffer, start, most) {
  var piece = channel.unread.subarray(0, most);
  channel.unread = channel.unread.subarray(piece.length);
  caml_blit_bytes(caml_bytes_of_array(piece), 0, buffer, start, piece.length);
  return piece.length;
}

//Provides: standard_channels
var standard_channels = { 1: { descriptor: 1, pending: "" }, 2: { descriptor: 2, pending: "" } };

//Provides: caml_ml_open_descriptor_out
//Requires: standard_channels
function caml_ml_open_descriptor_out(descriptor) { return standard_channels[descriptor]; }

//Provides: caml_ml_out_channels_list
//Requires: standard_channels
function caml_ml_out_channels_list(_unit) {
  return [0, standard_channels[1], [0, standard_channels[2], 0]];
}

//Provides: caml_ml_output
function caml_ml_output(channel, text, start, length) {
  channel.pending += text.slice(start, start + length);
  return 0;
}

//Provides: caml_ml_output_char
//Requires: caml_ml_output
function caml_ml_output_char(channel, code) {
  return caml_ml_output(channel, String.fromCharCode(code), 0, 1);
}

//Provides: caml_ml_flush
//Requires: caml_jsstring_of_string
function caml_ml_flush(channel) {
  globalThis.printed[channel.descriptor] += caml_jsstring_of_string(channel.pending);
  channel.pending = "";
  return 0;
}

//Provides: caml_ml_close_channel
function caml_ml_close_channel(_channel) { return 0; }

//Provides: caml_ml_set_channel_name
function caml_ml_set_channel_name(_channel, _name) { return 0; }
