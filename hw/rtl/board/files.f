-F ../banked/files.f
pmpm_board_pkg.sv
pmpm_uart_receiver.sv
pmpm_uart_sender.sv
pmpm_frames.sv
pmpm_reporter.sv
pmpm_bridge.sv
pmpm_ulx3s.sv
