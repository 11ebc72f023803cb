# A public server. docs/hosting.md explains it.
FROM python:3.12-slim
RUN useradd --create-home --uid 1000 tsos
USER tsos
WORKDIR /home/tsos
ENV PATH=/home/tsos/.local/bin:$PATH TSOS_PUBLIC=1 MALLOC_ARENA_MAX=2 PORT=8501
COPY --chown=tsos . source
# Compiling now spares the first visitor a minute's wait.
RUN pip install --user --no-cache-dir ./source && python -m tsos_app.session.warm_up
EXPOSE 8501
CMD ["sh", "-c", "exec tsos --host 0.0.0.0 --port $PORT --no-browser"]
